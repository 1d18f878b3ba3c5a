import type { TextContext } from "./alphabet.js";
import { BACKSLASH, CLOSE, FOREIGN_LETTERS, isWhite, lettersEnd, OPEN, opensSpecial } from "./characters.js";

/** The characters of each width in the font cmr10, in hundredths of a point. The rest have none. */
const CHARACTERS_BY_WIDTH = {
  278: " !',.:;<[]_`il",
  306: "fj",
  333: "-",
  361: "I",
  389: "()t",
  392: "r",
  394: "s",
  444: "cez",
  472: ">?",
  500: '"$*/0123456789\\^ago{}~',
  514: "J",
  528: "kqvxy",
  556: "Sbdhnpu",
  611: "Z",
  625: "L",
  653: "F",
  681: "EP",
  708: "B",
  722: "CTw",
  736: "R",
  750: "AHNUVXY",
  764: "D",
  778: "&+=@KOQ",
  785: "G",
  833: "#%m",
  917: "M",
  1000: "|",
  1028: "W",
};

const WIDTHS = new Uint16Array(128);
for (const [width, characters] of Object.entries(CHARACTERS_BY_WIDTH)) {
  for (const character of characters) WIDTHS[character.charCodeAt(0)] = Number(width);
}

/** `width$`. Braces count, except those of a special character, whose control sequences do not count either. */
export function width(original: string, context: TextContext): number {
  const text = context.alphabet.fold(original);
  let total = 0;
  let depth = 0;
  let special = false;
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at++);
    if (special && code === BACKSLASH) {
      const end = lettersEnd(text, at);
      total += FOREIGN_LETTERS.get(text.slice(at, end))?.width ?? 0;
      at = Math.max(end, at + 1);
      while (isWhite(text.charCodeAt(at))) at++;
      continue;
    }
    if (code === OPEN && depth++ === 0) special = opensSpecial(text, at - 1);
    if (!special || (code !== OPEN && code !== CLOSE)) total += WIDTHS[code] ?? 0;
    if (code !== CLOSE) continue;
    if (depth === 0) context.unbalanced(original);
    else if (--depth === 0) special = false;
  }
  if (depth > 0) context.unbalanced(original);
  return total;
}
