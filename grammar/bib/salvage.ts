// Reads what it can of a block that the productions refuse. Its input ends where the next block starts.
import Parsimmon from "parsimmon";
import { isBalanced } from "../braces.js";
import { MAX_FIELDS } from "../limits.js";
import { firstOf, many, pattern, spanned, unless, type Parser } from "../primitives.js";
import { CLOSERS, tokens } from "./lenient.js";
import type { Closer } from "./productions.js";
import { looseText, token, value } from "./salvage-value.js";
import { BLANK } from "./space.js";
import type { Block, Field, Problem } from "./syntax.js";

/** What a broken block is made of. */
interface Piece {
  kind: "field" | "comma" | "junk";
  at: number;
  field?: Field;
  problem?: Problem;
}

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

/** What is left of a block that has too many pieces. */
const excess: Parser<Piece> = spanned(unless(/$/y, Parsimmon.all), (_, at) => {
  const message = `The entry has more than ${MAX_FIELDS} fields, and the rest are left out`;
  return { kind: "junk", at, problem: { code: "limit", message, at } };
});

/** The pieces, which are a comma and a field by turns, up to the closer. */
const body = (closer: Closer): Parser<{ pieces: Piece[]; closed: boolean }> =>
  Parsimmon.seqMap(
    many(unless(CLOSERS[closer], firstOf(comma, field(closer), junk(closer))), 2 * MAX_FIELDS + 1),
    firstOf<Piece | Piece[]>(tokens.closer(closer).result([]), excess).fallback(null),
    (pieces, end) => ({ pieces: pieces.concat(end ?? []), closed: end !== null }),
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
    pattern(/(?![\w-]{1,60}\s{0,60}=)[^,=\r\n]{0,500}?(?=$|[,\r\n]|\s[\w-]{1,60}\s{0,60}=)|/y),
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
      if (!isBalanced(head.key)) {
        problems.unshift({ code: "unclosed", message: "The key has braces that do not match", at: head.keyStart });
      }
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
