// The tokens of BibTeX 0.99d itself, and its words for what it refuses.
import Parsimmon from "parsimmon";
import { findCloser } from "../braces.js";
import { actionOf, byFirstChar, failure, many, pattern, primitive, run, spanned, success } from "../primitives.js";
import type { Parser } from "../primitives.js";
import { character, thenSkip } from "./combinators.js";
import { hashWith, internedName } from "./intern.js";
import { productions, type Closer } from "./productions.js";
import type { Block, Part } from "./syntax.js";

/** What ends a block early. */
export interface Fault {
  message: string;
  at: number;
  within: "command" | "entry";
  /** The name of the field or macro that it cut short, and the parts of the value that had been read. */
  name?: string;
  parts: Part[];
}

/** A block as far as it is sound. */
export interface StrictBlock {
  block?: Block;
  fault?: Fault;
  end: number;
}

const END_OF_FILE = "Illegal end of database file";

const isSpace = (code: number): boolean => code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Where the white space and line ends at an offset stop. */
export function skipSpace(input: string, start: number): number {
  let at = start;
  while (at < input.length && isSpace(input.charCodeAt(at))) at++;
  return at;
}

const ENDS_IDENTIFIER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(code <= 0x20 || "\"#%'(),={}".includes(String.fromCharCode(code))),
);

/** A name, in lower case, which only space or one of `followers` may touch on the right. */
function identifier(what: string, followers: string): Parser<string> {
  const missing = [`You're missing ${what}`];
  return primitive((input, start) => {
    let end = start;
    let hash = 0;
    for (; end < input.length; end++) {
      const code = input.charCodeAt(end);
      if (code < 128 && ENDS_IDENTIFIER[code]) break;
      hash = hashWith(hash, code);
    }
    if (end === start || isDigit(input.charCodeAt(start))) return failure(start, missing);
    if (end < input.length && !isSpace(input.charCodeAt(end)) && !followers.includes(input[end]!)) {
      return failure(end, [`"${input[end]}" immediately follows ${what}`]);
    }
    return success(end, internedName(input, start, end, hash));
  });
}

const delimited = (kind: "braced" | "quoted"): Parser<Part> =>
  primitive((input, start) => {
    const end = findCloser(input, start + 1, kind === "quoted", Infinity, Infinity);
    if (end < 0) return failure(-end, [END_OF_FILE]);
    if (kind === "quoted" && input[end] === "}") return failure(end, ["Unbalanced braces"]);
    return success(end + 1, { kind, text: input.slice(start + 1, end), start, end: end + 1 });
  });

const word = (kind: "number" | "macro", text: Parser<string>): Parser<Part> =>
  spanned(text, (text, start, end) => ({ kind, text, start, end }));

const [braced, quoted] = [delimited("braced"), delimited("quoted")];
const type = identifier("an entry type", "{(");
const fieldName = identifier("a field name", "=");

const bare = (closer: Closer): Parser<Part> =>
  byFirstChar(
    { "0123456789": word("number", pattern(/\d+/y)) },
    word("macro", identifier("a field part", `,#${closer}`)),
  );

const command = actionOf(
  productions({
    skipSpace,
    type,
    comment: Parsimmon.succeed(null),
    key: (closer) => pattern(closer === "}" ? /[^ \t\r\n,}]*/y : /[^ \t\r\n,]*/y),
    fieldName,
    macroName: identifier("a string name", "="),
    braced,
    quoted,
    bare,
    closer: (closer) => pattern(closer === "}" ? /\}/y : /\)/y, closer),
  }).command,
);

// BibTeX acts on each token as it reads it, so the start of a broken field has effects too. These rules find it again.

const token = <T>(parser: Parser<T>): Parser<T> => thenSkip(parser, skipSpace);
const sign = (char: string): Parser<string> => character(char, skipSpace);
const space = token(Parsimmon.succeed(null));

/** `@type{`, as far as it goes. */
const head = spanned(
  Parsimmon.seq(sign("@").then(token(type).fallback("")), token(pattern(/[{(]?/y))),
  ([type, opener], _, end) => ({ type, closer: opener === "(" ? (")" as const) : ("}" as const), end }),
);

/** `part # part #` */
const brokenValue = (closer: Closer): Parser<Pick<Fault, "name" | "parts">> =>
  many(token(byFirstChar({ "{": braced, '"': quoted }, bare(closer))).skip(sign("#"))).map((parts) => ({ parts }));

/** `name = part # part #` */
const brokenField = (closer: Closer): Parser<Pick<Fault, "name" | "parts">> =>
  Parsimmon.seqMap(
    token(fieldName),
    sign("=").then(brokenValue(closer)).fallback({ parts: [] }),
    (name, { parts }) => ({
      name,
      parts,
    }),
  );

function remainsOf(block: Block, input: string, { closer, end }: { closer: Closer; end: number }): Partial<Fault> {
  const read = (rule: Parser<Partial<Fault>>, at: number): Partial<Fault> => run(rule.fallback({}), input, at);
  if (block.kind === "preamble" && block.value.length === 0) return read(brokenValue(closer), end);
  if (block.kind === "string" && block.fields.length === 0) return read(brokenField(closer), end);
  if (block.kind !== "entry") return {};
  const soundEnd = block.fields.at(-1)?.end ?? block.keyStart + block.key.length;
  return read(space.then(sign(",")).then(brokenField(closer)), soundEnd);
}

/** A value is not stored until something is seen to follow it. */
function withdrawLastValue(block: Block, input: string): Partial<Fault> | undefined {
  const parts = block.kind === "preamble" ? block.value : "fields" in block ? block.fields.at(-1)?.value : undefined;
  if (!parts?.length || skipSpace(input, parts.at(-1)!.end) < input.length) return undefined;
  return "fields" in block ? { name: block.fields.pop()!.name, parts } : { parts: parts.splice(0) };
}

/** The productions name the signs that they expect. */
function complaint(expected: string, type: string, closer: Closer): string {
  if (expected === "{ or (") return "I was expecting a `{' or a `('";
  if (expected === ",") return `I was expecting a \`,' or a \`${closer}'`;
  if (expected === "=") return 'I was expecting an "="';
  return expected === closer ? `Missing "${closer}" in ${type} command` : expected;
}

/** The block whose `@` is at an offset. */
export function readStrictBlock(input: string, start: number): StrictBlock {
  const reply = command(input, start);
  const problem = reply.status ? reply.value.problems[0] : { message: reply.expected.join(" or "), at: reply.furthest };
  if (!problem) return { block: reply.value!, end: reply.index };

  const { at } = problem;
  const opening = run(head, input, start);
  const block = reply.status && opening.end < input.length ? reply.value : undefined;
  const fault: Fault = {
    message: at < input.length ? complaint(problem.message, opening.type, opening.closer) : END_OF_FILE,
    at,
    within: opening.type === "string" || opening.type === "preamble" ? "command" : "entry",
    parts: [],
    ...(block && (withdrawLastValue(block, input) ?? remainsOf(block, input, opening))),
  };
  return { block, fault, end: at };
}
