import { transliterate } from "../../text/transliterate.js";
import { bytes, type Alphabet } from "./alphabet.js";

/** A code point and the combining marks on it. */
const CHARACTER = /[^]\p{M}*/uy;
const CHARACTERS = /[^]\p{M}*/gu;
const LONG_CHARACTER = /[\p{M}\u{10000}-\u{10ffff}]/u;
const CAPITAL = /[\p{Lu}\p{Lt}]/uy;
const SMALL = /\p{Ll}/uy;
const ACCENTED_LATIN = /\p{Script=Latin}\p{M}+|(?![A-Za-z])\p{Script=Latin}/gu;
const LAST_ASCII = "\x7f";

function matchesAt(sticky: RegExp, text: string, at: number): boolean {
  sticky.lastIndex = at;
  return sticky.test(text);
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
  separator: /[\t~\p{Pd}\p{Zs}]/gu,
  impure: /[^ \p{L}\p{M}\p{N}]+/gu,
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  caseAt: (text, at) => (matchesAt(CAPITAL, text, at) ? "upper" : matchesAt(SMALL, text, at) ? "lower" : undefined),
  next: (text, at) => (matchesAt(CHARACTER, text, at) ? CHARACTER.lastIndex : at + 1),
  split(text, context) {
    context.scan(text.length >> 2);
    if (!LONG_CHARACTER.test(text)) return undefined;
    context.scan(text.length * 4);
    return text.match(CHARACTERS)!;
  },
  fold: (text) => text.replace(ACCENTED_LATIN, transliterate),
  compare,
};
