import { table } from "./characters.js";

/** Letters that are not an ASCII letter with an accent: Latin, Greek and Cyrillic. `-` is a letter with no sound. */
const LETTERS = table(`
  ß ss  æ ae  œ oe  ø o  ł l  đ d  ð d  þ th  ı i  ŋ ng  ħ h  ə e
  α a  β v  γ g  δ d  ε e  ζ z  η i  θ th  ι i  κ k  λ l  μ m  ν n  ξ x  ο o  π p  ρ r  σ s  ς s  τ t  υ u  φ f  χ ch  ψ ps  ω o
  а a  б b  в v  г g  ґ g  д d  ђ dj  е e  є ye  ж zh  з z  и i  і i  й y  ј j  к k  л l  љ lj  м m  н n  њ nj  о o  п p  р r
  с s  т t  ћ c  у u  ф f  х kh  ц ts  ч ch  џ dz  ш sh  щ shch  ъ -  ы y  ь -  э e  ю yu  я ya
`);

function spell(letter: string): string | undefined {
  const lower = letter.toLowerCase();
  const spelling = LETTERS.get(lower)?.replace("-", "");
  return spelling && lower !== letter ? spelling[0]!.toUpperCase() + spelling.slice(1) : spelling;
}

/** Text with Latin, Greek and Cyrillic letters in ASCII. Other scripts stay as they are. */
export const transliterate = (text: string): string =>
  text
    .normalize("NFKC")
    .replace(/[^\0-~]/gu, (char) => {
      const [base = ""] = char.normalize("NFD");
      return spell(char) ?? spell(base) ?? (base <= "~" ? base : char);
    })
    .replace(/(?<=[\0-~])\p{M}+/gu, "");
