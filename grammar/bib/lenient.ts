// The tokens of files as people have them: BibTeX's, and the habits of exporters and word processors.
import { findCloser } from "../braces.js";
import { MAX_FIELDS, MAX_VALUE_LENGTH } from "../limits.js";
import { byFirstChar, failure, firstOf, matchEnd, pattern, primitive, success, type Parser } from "../primitives.js";
import { hashWith, internedName } from "./intern.js";
import { productions, type Closer, type Dialect } from "./productions.js";
import { BLANK, skipSpace } from "./space.js";
import type { Part } from "./syntax.js";

const sticky = (source: string): RegExp => new RegExp(source, "y");

const A_VALUE = ["a value"];
const A_NAME = ["a field name"];
const ITS_END = ["the end of the value"];

const type = pattern(sticky(`[^${BLANK}"#%'(),={}@]+`), "a type").map((name) => name.toLowerCase());

const NAME_CHARS = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w-]/.test(String.fromCharCode(code))));
const SPACE = 0x20;
const EQUALS = 0x3d;

/** ASCII letters, digits, `_` and `-`, before `=`. */
const usualFieldName = primitive<string>((input, start) => {
  let end = start;
  let hash = 0;
  for (let code = input.charCodeAt(end); code < 128 && NAME_CHARS[code] === 1; code = input.charCodeAt(++end)) {
    hash = hashWith(hash, code);
  }
  let next = end;
  while (input.charCodeAt(next) === SPACE) next++;
  const isUsual = end > start && input.charCodeAt(next) === EQUALS;
  return isUsual ? success(end, internedName(input, start, end, hash)) : failure(start, A_NAME);
});

/** Scopus and Web of Science put spaces and parentheses in field names. */
const NAME = sticky(`[^${BLANK}"#%,={}@)](?:[^\\r\\n"#%,={}@]{0,200}[^${BLANK}"#%,={}@])?`);
const fieldName = firstOf(
  usualFieldName,
  pattern(NAME, "a field name").map((name) => name.toLowerCase()),
);

const key = (closer: Closer): Parser<string> =>
  firstOf(
    pattern(sticky(`(?![^,{}]{0,200}=["'“])[^${BLANK},{}]*(?=[${BLANK}]*[,${closer}])`)),
    // With spaces in it, or TeX accents.
    pattern(sticky(`(?:[^,={}%\\r\\n${closer}]|\\{[^,={}\\r\\n]{0,50}\\}){0,500}(?=[,${closer}])`)).map((key) =>
      key.trim(),
    ),
    pattern(sticky(`[^${BLANK},={}]*`)),
  );

const braced = primitive<Part>((input, start) => {
  const close = findCloser(input, start + 1);
  if (close < 0) return failure(-close, ITS_END);
  return success(close + 1, { kind: "braced", text: input.slice(start + 1, close), start, end: close + 1 });
});

const UMLAUT = /(?<=\\)"[a-zA-Z{\\]/y;

/** `"M\"uller"` ends early for BibTeX, but nobody means it to. */
const quoted = primitive<Part>((input, start) => {
  let kind: Part["kind"] = "quoted";
  let close = findCloser(input, start + 1, true);
  while (close > 0 && input[close - 1] === "\\" && matchEnd(UMLAUT, input, close) >= 0) {
    if (close - start > MAX_VALUE_LENGTH) return failure(close, ITS_END);
    kind = "loose";
    close = findCloser(input, close + 1, true);
  }
  if (close < 0 || input[close] !== '"') return failure(Math.abs(close), ITS_END);
  return success(close + 1, { kind, text: input.slice(start + 1, close), start, end: close + 1 });
});

export const QUOTES = "\"'‘’‚“”„«»";

/** A brace, a quote that opens another field, or a quote with the end of a field after it. */
const LANDMARK = new RegExp(
  `[{}]|=\\s{0,9}[${QUOTES}]|[${QUOTES}](?=\\s{0,200}(?:[#})]|,\\s{0,200}(?:[})%]|[\\w-]{1,50}\\s{0,50}=)))`,
  "g",
);

/** In single or curly quotes, which also serve as apostrophes: only what follows tells the closing one. */
const oddlyQuoted = primitive<Part>((input, start) => {
  if (!QUOTES.includes(input[start] ?? " ")) return failure(start, A_VALUE);
  for (let from = start + 1; from - start <= MAX_VALUE_LENGTH;) {
    LANDMARK.lastIndex = from;
    const { 0: mark = "", index: at = input.length } = LANDMARK.exec(input) ?? {};
    if (mark === "{") {
      from = findCloser(input, at + 1) + 1;
      if (from <= 0) return failure(1 - from, ITS_END);
    } else if (mark.length !== 1 || mark === "}") return failure(at, ITS_END);
    else return success(at + 1, { kind: "loose", text: input.slice(start + 1, at), start, end: at + 1 });
  }
  return failure(start, ITS_END);
});

const WORD = sticky(`[^${BLANK}${QUOTES}#%(),={}@;，]+`);
const DIGITS = /^\d+$/;

/** A word is a macro's name, unless it is a number or plainly text such as `12-15` or an address. */
const word = (kindOf: (text: string) => Part["kind"]): Parser<Part> =>
  primitive((input, start) => {
    const end = matchEnd(WORD, input, start);
    if (end < 0) return failure(start, A_VALUE);
    const text = input.slice(start, end);
    return success(end, { kind: kindOf(text), text, start, end });
  });

const bare = byFirstChar(
  { "0123456789": word((text) => (DIGITS.test(text) ? "number" : "loose")) },
  firstOf(
    word((text) => (text.includes("://") ? "loose" : "macro")),
    oddlyQuoted,
  ),
);

/** A closer with more fields after it is one too many, and not the end. */
const LAST = "(?![^\\r\\n@%]{0,300},\\s{0,200}[a-zA-Z][\\w-]{0,50}\\s{0,50}=)";
export const CLOSERS = { "}": sticky(`\\}${LAST}`), ")": sticky(`\\)${LAST}`) };

const comment = primitive((input, at) => {
  const open = skipSpace(input, at);
  if (input[open] !== "{") return failure(open, ["{"]);
  const close = findCloser(input, open + 1);
  return close < 0 ? failure(-close, ["}"]) : success(close + 1, null);
});

export const tokens: Dialect = {
  skipSpace,
  type,
  comment,
  key,
  fieldName,
  macroName: fieldName,
  braced,
  quoted,
  bare: () => bare,
  closer: (closer) => pattern(CLOSERS[closer], closer),
  maxFields: MAX_FIELDS,
};

export const lenient = productions(tokens);
