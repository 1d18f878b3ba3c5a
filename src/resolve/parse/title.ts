const QUOTED = /[“"„«]\s*([^“”"„«»]{12,}?)[,.]?\s*[”"“»]/;
const YEAR = String.raw`(?:1[5-9]|20)\d\d[a-z]?`;
/** The ends of sentences and of lists of authors, and a year that stands apart. */
const BREAK = new RegExp(
  [
    String.raw`\.\s+|\.(?=\p{Lu}\p{L})|;|(?<=\?)\s(?=[^?]*\d)`,
    String.raw`\bet al\b:?|(?<=(?:\b|\p{Ll})\p{Lu}{1,3}):`,
    String.raw`\(${YEAR}[^()]*\)|(?:^|[ ,.])${YEAR}(?: ?:|[ ,.]|$)`,
  ].join("|"),
  "u",
);
/** `A`, `JR`, or the end of `SmithJR`. */
const INITIALS = /(?:^|\p{Ll}|[.‐-])\p{Lu}{1,3}\.?$/u;
const JOINER = /^(?:and|und|&|van|von|de|der|la)$/;
/** `Ada Okafor, Bo Berg and Li Wu`, at the very start. */
const FULL_NAMES =
  /^(?:(?:\p{Lu}[\p{L}'’.-]* ?){2,3}(?:,? and |, ))+(?:\p{Lu}[\p{L}'’.-]* ){1,2}\p{Lu}[\p{L}'’-]+[.,] /u;
const VENUE =
  /^(?:in:? |pp?\b|edited by )|\b(?:journal|proceedings|proc|conference|symposium|transactions|press|university|thesis)\b/i;

const wordCount = (piece: string): number => piece.match(/\p{L}{3,}/gu)?.length ?? 0;
const hasLowerCaseWord = (piece: string): boolean => /(?:^|[ -])\p{Ll}{3}/u.test(piece);

/** Whether a piece is capitalised words, of which a fair share are initials. */
function isNames(piece: string): boolean {
  const words = piece.split(" ").filter((word) => word && !JOINER.test(word));
  const initials = words.filter((word) => INITIALS.test(word));
  return words.every((word) => /^\P{Ll}/u.test(word)) && initials.length * 4 >= words.length;
}

/** A sentence without the names before its title, or the venue and numbers after it. */
function core(sentence: string): string {
  const pieces = sentence.split(",");
  const start = pieces.findIndex(
    (piece) => !isNames(piece) && wordCount(piece) > (pieces.length === 1 || hasLowerCaseWord(piece) ? 1 : 2),
  );
  if (start < 0) return "";
  const end = pieces.findIndex((piece, at) => at > start && (VENUE.test(piece.trim()) || !hasLowerCaseWord(piece)));
  return pieces
    .slice(start, end < 0 ? undefined : end)
    .join(",")
    .trim();
}

/** The likely title in a reference. It only steers searches: candidates are scored against the whole reference. */
export function guessTitle(query: string): string {
  const quoted = QUOTED.exec(query)?.[1];
  if (quoted && wordCount(quoted) > 2) return quoted;
  const sentences = query.replace(FULL_NAMES, "").split(BREAK).map(core);
  const titles = sentences.filter(
    (sentence) => sentence && (!VENUE.test(sentence) || /\b\p{Ll}{4,} \p{Ll}{4,}/u.test(sentence)),
  );
  const guess = titles.find((title) => wordCount(title) >= 3 || hasLowerCaseWord(title)) ?? titles[0];
  return guess?.replace(/\.$/, "") ?? query;
}
