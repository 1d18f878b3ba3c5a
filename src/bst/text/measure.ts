// The functions that count characters and cut strings.
import type { Alphabet, TextContext } from "./alphabet.js";
import { CLOSE, groupEnd, OPEN, openBraces, opensSpecial } from "./characters.js";

/** Passes up to `limit` characters, where a special character is one and a brace is none. */
function advance(text: string, limit: number, alphabet: Alphabet): { count: number; end: number; depth: number } {
  let count = 0;
  let end = 0;
  let depth = 0;
  while (end < text.length && count < limit) {
    const code = text.charCodeAt(end);
    if (code === OPEN && depth === 0 && opensSpecial(text, end)) {
      const start = end;
      end = groupEnd(text, start);
      if (end === text.length) depth = openBraces(text, start, end);
      count++;
    } else if (code === OPEN || code === CLOSE) {
      depth = code === OPEN ? depth + 1 : Math.max(0, depth - 1);
      end++;
    } else {
      end = alphabet.next(text, end);
      count++;
    }
  }
  return { count, end, depth };
}

/** `text.length$` */
export const textLength = (text: string, alphabet: Alphabet): number => advance(text, text.length, alphabet).count;

/** `text.prefix$`, which closes the braces that it leaves open. */
export function textPrefix(text: string, length: number, alphabet: Alphabet): string {
  const { end, depth } = advance(text, length, alphabet);
  return text.slice(0, end) + "}".repeat(depth);
}

/** `substring$`. `start` counts from 1, or when negative from the end, and then the string runs backwards from it. */
export function substring(text: string, start: number, length: number, context: TextContext): string {
  const { alphabet } = context;
  if (length <= 0 || start === 0) return "";
  if (start > 0) {
    const from = alphabet.move(text, 0, start - 1, context);
    return text.slice(from, length >= text.length ? text.length : alphabet.move(text, from, length, context));
  }
  const to = alphabet.move(text, text.length, start + 1, context);
  return text.slice(length >= text.length ? 0 : alphabet.move(text, to, -length, context), to);
}

/** `add.period$`, which looks past closing braces for the end of a sentence. */
export function addPeriod(text: string): string {
  if (text === "") return text;
  let last = text.length - 1;
  while (last > 0 && text.charCodeAt(last) === CLOSE) last--;
  const character = text[last];
  return character === "." || character === "?" || character === "!" ? text : `${text}.`;
}
