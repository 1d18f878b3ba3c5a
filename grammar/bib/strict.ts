// The tokens of BibTeX 0.99d itself.
import Parsimmon from "parsimmon";
import { findCloser } from "../braces.js";
import { byFirstChar, failure, matchEnd, pattern, primitive, spanned, success, type Parser } from "../primitives.js";
import { productions } from "./productions.js";
import type { Part } from "./syntax.js";

const SPACE = /[ \t\r\n]*/y;

const identifier = (what: string): Parser<string> =>
  pattern(/[^\0- "#%'(),={}0-9][^\0- "#%'(),={}]*/y, what).map((name) =>
    name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  );

const delimited = (kind: "braced" | "quoted"): Parser<Part> =>
  primitive((input, start) => {
    const end = findCloser(input, start + 1, kind === "quoted", Infinity, Infinity);
    if (end < 0) return failure(-end, ["the end of the value"]);
    if (kind === "quoted" && input[end] === "}") return failure(end, ["balanced braces"]);
    return success(end + 1, { kind, text: input.slice(start + 1, end), start, end: end + 1 });
  });

const word = (kind: "number" | "macro", text: Parser<string>): Parser<Part> =>
  spanned(text, (text, start, end) => ({ kind, text, start, end }));

/** `@` and all that belongs to it. */
export const { command: strictCommand } = productions({
  skipSpace: (input, at) => matchEnd(SPACE, input, at),
  type: identifier("an entry type"),
  comment: Parsimmon.succeed(null),
  key: (closer) => pattern(closer === "}" ? /[^ \t\r\n,}]*/y : /[^ \t\r\n,]*/y),
  fieldName: identifier("a field name"),
  macroName: identifier("a string name"),
  braced: delimited("braced"),
  quoted: delimited("quoted"),
  bare: () => byFirstChar({ "0123456789": word("number", pattern(/\d+/y)) }, word("macro", identifier("a field part"))),
  closer: (closer) => pattern(closer === "}" ? /\}/y : /\)/y, closer),
});
