// Reads what it can of a block that the productions refuse. Its input ends where the next block starts.
import Parsimmon from "parsimmon";
import { balanceBraces, fitsInBraces } from "../braces.js";
import { MAX_NESTING, MAX_VALUE_LENGTH } from "../limits.js";
import {
  actionOf,
  failure,
  firstOf,
  many,
  matchEnd,
  pattern,
  primitive,
  spanned,
  success,
  unless,
} from "../primitives.js";
import type { Parser } from "../primitives.js";
import { thenSkip } from "./combinators.js";
import { CLOSERS, lenient, QUOTES, tokens } from "./lenient.js";
import type { Closer } from "./productions.js";
import { BLANK, skipSpace } from "./space.js";
import type { Block, Field, Part, Problem } from "./syntax.js";

/** What a broken block is made of. */
interface Piece {
  kind: "field" | "comma" | "junk";
  at: number;
  field?: Field;
  problem?: Problem;
}

interface Value {
  parts: Part[];
  problem?: Omit<Problem, "at">;
}

const NEXT_FIELD = /[,\r\n][^\S\r\n]{0,200}[a-zA-Z][\w.:-]{0,60}[^\S\r\n]{0,60}=/g;
const AFTER_VALUE = /[,;，]|[a-zA-Z][\w.:-]{0,60}\s{0,60}=/y;
const BLANK_LINE = /\n[^\S\n]{0,200}\n/g;

const token = <T>(parser: Parser<T>): Parser<T> => thenSkip(parser, skipSpace);

function search(pattern: RegExp, input: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.exec(input)?.index;
}

/** Text with no end of its own runs to the next field, or else to the block's last closer or a blank line. */
function looseEnd(input: string, start: number, closer: Closer): number {
  const nextField = search(NEXT_FIELD, input, start);
  if (nextField !== undefined) return nextField;
  const last = input.slice(start).lastIndexOf(closer);
  return last >= 0 ? start + last : (search(BLANK_LINE, input, start) ?? input.length);
}

/** A value as the productions read it, if what follows shows that it ended where it should. */
function soundValue(closer: Closer): Parser<Value> {
  const [value, close] = [actionOf(lenient.value(closer)), actionOf(tokens.closer(closer))];
  return primitive((input, start) => {
    const reply = value(input, start);
    if (!reply.status) return reply;
    const { value: parts, index: next } = reply;
    const end = parts.at(-1)!.end;
    // A value that lacks a brace takes the entry's own, and the fields up to there.
    const endsLine = next === input.length || /[\r\n]/.test(input.slice(end, next));
    const sound =
      matchEnd(AFTER_VALUE, input, next) >= 0 ||
      close(input, next).status ||
      (endsLine && search(NEXT_FIELD, input.slice(0, end), start) === undefined);
    // The name of the next field is no macro.
    const isName = input[next] === "=";
    return sound && !isName ? success(next, { parts }) : failure(start, ["a value"]);
  });
}

const noValue: Parser<Value> = pattern(/(?=$|[,})])|(?<=[\r\n][^\S\r\n]{0,200})(?=[\w-]{1,60}\s{0,60}=)/y).result({
  parts: [],
  problem: { code: "missing-value", message: "has no value" },
});

const DELIMITERS = new RegExp(`^[${QUOTES}]|[${QUOTES}]$`, "g");

function toLooseValue(written: string, start: number): Value {
  const wrapped = written.startsWith("{");
  const inner = wrapped ? written.slice(1) : written.replace(DELIMITERS, "");
  // The last brace closes the value, unless an inner one needs it.
  const text = balanceBraces(wrapped && inner.endsWith("}") && !fitsInBraces(inner) ? inner.slice(0, -1) : inner);
  if (!fitsInBraces(text) || (wrapped && text.length > MAX_VALUE_LENGTH)) {
    const limit = text.length > MAX_VALUE_LENGTH ? `${MAX_VALUE_LENGTH} characters` : `${MAX_NESTING} nested braces`;
    return { parts: [], problem: { code: "limit", message: `has more than ${limit}, and is left out` } };
  }
  const problem: Value["problem"] = wrapped
    ? { code: "unclosed", message: "has braces that do not match" }
    : QUOTES.includes(written[0]!)
      ? { code: "unclosed", message: "has quotes that do not match" }
      : { code: "syntax", message: "needs braces around its value" };
  return { parts: [{ kind: "loose", text, start, end: start + written.length }], problem };
}

/** Any text up to its loose end, without the comma there. */
const looseText = (closer: Closer): Parser<string> =>
  primitive((input, start) => {
    const text = input.slice(start, Math.max(start + 1, looseEnd(input, start, closer))).trimEnd();
    const kept = text.length > 1 && text.endsWith(",") ? text.slice(0, -1).trimEnd() : text;
    return success(start + kept.length, kept);
  });

const value = (closer: Closer): Parser<Value> =>
  token(firstOf(soundValue(closer), noValue, spanned(looseText(closer), toLooseValue)));

/** `title = {…}`, or `title {…}` */
const field = (closer: Closer): Parser<Piece> =>
  spanned(
    Parsimmon.seq(token(tokens.fieldName), token(pattern(/=|(?<=[\r\n,]\s{0,200}\w{1,60} ?)(?=[{"])/y)), value(closer)),
    ([name, equals, { parts, problem }], at, end) => {
      const fault =
        problem ?? (equals ? undefined : { code: "syntax" as const, message: "needs '=' before its value" });
      return {
        kind: "field",
        at,
        field: { name, value: parts, start: at, end: parts.at(-1)?.end ?? end },
        problem: fault && { code: fault.code, message: `The field '${name}' ${fault.message}`, at },
      };
    },
  );

const comma: Parser<Piece> = spanned(token(pattern(/[,;，]/y)), (sign, at) => ({
  kind: "comma",
  at,
  problem: sign === "," ? undefined : { code: "missing-comma", message: `Expected a comma, and found '${sign}'`, at },
}));

const junk = (closer: Closer): Parser<Piece> =>
  spanned(token(looseText(closer)), (text, at) => {
    const message = `Expected a field, and found '${text.slice(0, 60).replace(/\s+/g, " ")}'`;
    return { kind: "junk", at, problem: { code: "syntax", message, at } };
  });

/** The pieces up to the closer, and the faults between them. */
const body = (closer: Closer): Parser<{ pieces: Piece[]; closed: boolean }> =>
  Parsimmon.seqMap(
    many(unless(CLOSERS[closer], firstOf(comma, field(closer), junk(closer)))),
    tokens.closer(closer).fallback(null),
    (pieces, end) => ({ pieces, closed: end !== null }),
  );

function problemsOf(pieces: Piece[], afterKey: boolean): Problem[] {
  return pieces.flatMap(({ field, problem, at }, index) => {
    const before = pieces[index - 1];
    const runsOn = before ? before.kind === "field" && !before.problem : afterKey;
    const gap: Problem[] =
      field && runsOn ? [{ code: "missing-comma", message: `A comma is missing before '${field.name}'`, at }] : [];
    return problem ? [...gap, problem] : gap;
  });
}

/** A key, up to a comma, the end of its line or the first field. */
const key = token(
  spanned(
    pattern(new RegExp(`(?![\\w-]{1,60}\\s{0,60}=)[^,=\\r\\n]{0,500}?(?=$|[,\\r\\n]|\\s[\\w-]{1,60}\\s{0,60}=)|`, "y")),
    (key, keyStart) => ({ key: key.trim(), keyStart }),
  ),
);

const noKey = spanned(Parsimmon.succeed(""), (key, keyStart) => ({ key, keyStart }));

function rest(type: string, opener: string, start: number): Parser<Block> {
  const closer = opener === "(" ? ")" : "}";
  const kind = type === "string" ? type : "entry";
  return spanned(
    Parsimmon.seq(kind === "entry" ? key : noKey, bodies[closer]),
    ([head, { pieces, closed }], _, end) => {
      const fields = pieces.flatMap((piece) => piece.field ?? []);
      const problems = problemsOf(pieces, head.key !== "");
      if (!type) problems.unshift({ code: "syntax", message: "The entry has no type after '@'", at: start });
      if (!opener) problems.unshift({ code: "syntax", message: `Expected '{' after '@${type}'`, at: start });
      if (!closed) problems.push({ code: "unclosed", message: `A closing '${closer}' is missing`, at: start });
      return kind === "entry"
        ? { kind, type, ...head, fields, problems, start, end }
        : { kind, fields, problems, start, end };
    },
  );
}

const bodies = { "}": body("}"), ")": body(")") };

function unreadable(type: "comment" | "preamble", opener: string, start: number): Parser<Block> {
  const problems: Problem[] = [{ code: "unclosed", message: `The @${type} has braces or quotes missing`, at: start }];
  if (type === "comment") return spanned(Parsimmon.all, (_, __, end) => ({ kind: type, problems, start, end }));
  const parts = value(opener === "(" ? ")" : "}").skip(pattern(/[})]?/y));
  return spanned(parts, ({ parts }, _, end) => ({ kind: type, value: parts, problems, start, end }));
}

/** EndNote writes types of several words. */
const type = pattern(new RegExp(`[^,{(${BLANK}]*(?:(?: \\p{L}+){1,2}(?= ?[{(]))?`, "uy"));

/** Any text that starts with `@`. It cannot fail. */
export const salvage: Parser<Block> = spanned(
  Parsimmon.seq(token(pattern(/@/y)), token(type), token(pattern(/[{(]?/y))),
  ([, type, opener], start) => ({ type: type.toLowerCase(), opener, start }),
).chain(({ type, opener, start }) =>
  type === "comment" || type === "preamble" ? unreadable(type, opener, start) : rest(type, opener, start),
);
