import { isLower, isUpper } from "./characters.js";

/** What a character is: all that differs between BibTeX's bytes and Unicode. */
export interface Alphabet {
  /** The greatest code that `int.to.chr$` takes. */
  readonly lastCode: number;
  /** Matches each character that `purify$` turns into a space. */
  readonly separator: RegExp;
  /** Matches the characters that `purify$` drops. */
  readonly impure: RegExp;
  lower(text: string): string;
  upper(text: string): string;
  /** The case of the character at an offset, if it has one. */
  caseAt(text: string, at: number): "upper" | "lower" | undefined;
  /** The offset after the character at an offset. */
  next(text: string, at: number): number;
  /** The offset so many characters on, or back if the count is negative. It stops at the ends of the text. */
  move(text: string, at: number, count: number, context: TextContext): number;
  /** The text with plain letters for accented ones, for sorting and measuring. */
  fold(text: string): string;
  /** The order of two sort keys. */
  compare(left: string, right: string): number;
}

/** What the string functions need of the run that calls them. */
export interface TextContext {
  readonly alphabet: Alphabet;
  /** Reports an error in the style, which goes on. */
  error(message: string): void;
  /** Warns that a string's braces do not match. */
  unbalanced(text: string): void;
  /** Pays for going through so many characters. */
  scan(length: number): void;
}

const BEYOND_ASCII = /[\x80-\uffff]/;

/** BibTeX's view: each byte is a character, and only A to Z have case. */
export const bytes: Alphabet = {
  lastCode: 127,
  separator: /[\t\r~-]/g,
  impure: /[^ A-Za-z0-9\x80-\xff]+/g,
  lower: (text) => (BEYOND_ASCII.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase()),
  upper: (text) => (BEYOND_ASCII.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase()),
  caseAt(text, at) {
    const code = text.charCodeAt(at);
    return isUpper(code) ? "upper" : isLower(code) ? "lower" : undefined;
  },
  next: (_, at) => at + 1,
  move: (text, at, count) => Math.max(0, Math.min(text.length, at + count)),
  fold: (text) => text,
  compare: (left, right) => (left < right ? -1 : left === right ? 0 : 1),
};
