import { transliterate } from "../../text/transliterate.js";
import { bytes, type Alphabet, type TextContext } from "./alphabet.js";

/** A code point and the combining marks on it. */
const CHARACTER = /[^]\p{M}*/uy;
const CHARACTER_BEFORE = /(?<=(\P{M}?\p{M}*))/uy;
const FIRST_MARK = 0x300;
const CAPITAL = /[\p{Lu}\p{Lt}]/uy;
const SMALL = /\p{Ll}/uy;
const ACCENTED_LATIN = /\p{Script=Latin}\p{M}+|(?![A-Za-z])\p{Script=Latin}/gu;
const LAST_ASCII = "\x7f";

function matchesAt(sticky: RegExp, text: string, at: number): boolean {
  sticky.lastIndex = at;
  return sticky.test(text);
}

function next(text: string, at: number): number {
  if (at + 1 >= text.length || text.charCodeAt(at + 1) < FIRST_MARK) return at + 1;
  return matchesAt(CHARACTER, text, at) ? CHARACTER.lastIndex : at + 1;
}

function previous(text: string, at: number): number {
  if (text.charCodeAt(at - 1) < FIRST_MARK) return at - 1;
  CHARACTER_BEFORE.lastIndex = at;
  return at - Math.max(1, CHARACTER_BEFORE.exec(text)![1]!.length);
}

function move(text: string, start: number, count: number, context: TextContext): number {
  let at = start;
  for (let left = count; left > 0 && at < text.length; left--) at = next(text, at);
  for (let left = count; left < 0 && at > 0; left++) at = previous(text, at);
  context.scan(Math.abs(at - start));
  return at;
}

let collator: Intl.Collator | undefined;

/** ASCII keeps BibTeX's order, which styles rely on. The letters of other scripts follow it, in their own. */
function compare(left: string, right: string): number {
  for (let at = 0; at < left.length && at < right.length; at++) {
    const [one, other] = [left[at]!, right[at]!];
    if (one === other) continue;
    if (one <= LAST_ASCII || other <= LAST_ASCII) return bytes.compare(one, other);
    const order = (collator ??= new Intl.Collator("en", { sensitivity: "base" })).compare(one, other);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

/** Whole characters of any script. On ASCII it agrees with BibTeX. */
export const unicode: Alphabet = {
  lastCode: 0x10ffff,
  separator: /[\t\r~\p{Pd}\p{Zs}]/gu,
  impure: /[^ \p{L}\p{M}\p{N}]+/gu,
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  caseAt: (text, at) => (matchesAt(CAPITAL, text, at) ? "upper" : matchesAt(SMALL, text, at) ? "lower" : undefined),
  next,
  move,
  fold: (text) => text.replace(ACCENTED_LATIN, transliterate),
  compare,
};
