import { CLOSE, closedGroupEnd, isWhite, OPEN, openBraces } from "./characters.js";

/** The names of a list. */
export interface NameList {
  names: string[];
  /** For each unmatched brace, the index of the name that holds it. */
  unbalanced: number[];
  /** How many braces the last name leaves open. */
  open: number;
}

const lowerAt = (text: string, at: number): number => text.charCodeAt(at) | 0x20;

/** Whether `and`, in any case, stands between white space at an offset. */
const isAnd = (text: string, at: number): boolean =>
  at + 4 < text.length &&
  lowerAt(text, at + 1) === 0x61 &&
  lowerAt(text, at + 2) === 0x6e &&
  lowerAt(text, at + 3) === 0x64 &&
  isWhite(text.charCodeAt(at + 4));

/** Splits a list at each `and` that is outside braces. */
export function splitNames(text: string): NameList {
  const names: string[] = [];
  const unbalanced: number[] = [];
  let start = 0;
  let open = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN) {
      const end = closedGroupEnd(text, at);
      if (end < 0) {
        unbalanced.push(names.length);
        open = openBraces(text, at, text.length);
      }
      at = end < 0 ? text.length : end - 1;
    } else if (code === CLOSE) {
      unbalanced.push(names.length);
    } else if (isWhite(code) && isAnd(text, at)) {
      names.push(text.slice(start, at));
      start = at + 4;
      at += 3;
    }
  }
  if (start < text.length) names.push(text.slice(start));
  return { names, unbalanced, open };
}
