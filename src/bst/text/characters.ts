// How BibTeX classes characters. A "special character" is a top-level group that starts with a backslash: `{\"o}`.

export const SPACE = 0x20;
export const COMMA = 0x2c;
export const HYPHEN = 0x2d;
export const COLON = 0x3a;
export const BACKSLASH = 0x5c;
export const OPEN = 0x7b;
export const CLOSE = 0x7d;
export const TIE = 0x7e;

/** A space, a tab, or the carriage return that `int.to.chr$` can make. */
export const isWhite = (code: number): boolean => code === SPACE || code === 0x09 || code === 0x0d;

/** A hyphen or a tie, which join the words of a name. */
export const isJoiner = (code: number): boolean => code === HYPHEN || code === TIE;

/** A to Z. */
export const isUpper = (code: number): boolean => code >= 0x41 && code <= 0x5a;

/** a to z. */
export const isLower = (code: number): boolean => code >= 0x61 && code <= 0x7a;

/** Everything beyond ASCII counts as a letter. */
export const isLetter = (code: number): boolean => isLower(code) || isUpper(code) || code >= 0x80;

/** Whether the brace at an offset is followed by a backslash. */
export const opensSpecial = (text: string, at: number): boolean =>
  at + 1 < text.length && text.charCodeAt(at + 1) === BACKSLASH;

/** The offset after a run of letters. */
export function lettersEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && isLetter(text.charCodeAt(at))) at++;
  return at;
}

/** The offset after the group that opens at `start`, or -1 if it never closes. */
export function closedGroupEnd(text: string, start: number): number {
  for (let at = start + 1, depth = 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN) depth++;
    else if (code === CLOSE && --depth === 0) return at + 1;
  }
  return -1;
}

/** The offset after the group that opens at `start`, or the end of the text. */
export function groupEnd(text: string, start: number): number {
  const end = closedGroupEnd(text, start);
  return end < 0 ? text.length : end;
}

/** What a character adds to the depth of braces. */
export const braceStep = (code: number): number => (code === OPEN ? 1 : code === CLOSE ? -1 : 0);

/** How many more braces open than close between two offsets. */
export function openBraces(text: string, start: number, end: number): number {
  let depth = 0;
  for (let at = start; at < end; at++) depth += braceStep(text.charCodeAt(at));
  return depth;
}

/** Each control word within a special character, and the text up to the next. */
export const CONTROL_WORD_AND_TEXT = /\\([A-Za-z\x80-\uffff]*)([^\\]*)/g;

/** What rewriting a special character costs, in steps for each of its characters. */
export const SPECIAL_COST = 30;

/** The control words that BibTeX knows to be letters, with what they purify to and how wide they are. */
export const FOREIGN_LETTERS: ReadonlyMap<string, { plain: string; width: number }> = new Map([
  ["i", { plain: "i", width: 278 }],
  ["j", { plain: "j", width: 306 }],
  ["oe", { plain: "oe", width: 778 }],
  ["OE", { plain: "OE", width: 1014 }],
  ["ae", { plain: "ae", width: 722 }],
  ["AE", { plain: "AE", width: 903 }],
  ["aa", { plain: "a", width: 500 }],
  ["AA", { plain: "A", width: 750 }],
  ["o", { plain: "o", width: 500 }],
  ["O", { plain: "O", width: 778 }],
  ["l", { plain: "l", width: 278 }],
  ["L", { plain: "L", width: 625 }],
  ["ss", { plain: "ss", width: 500 }],
]);

/** How much white space a text starts with. */
export function leadingWhite(text: string): number {
  let at = 0;
  while (at < text.length && isWhite(text.charCodeAt(at))) at++;
  return at;
}
