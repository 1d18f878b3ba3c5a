// The one grammar of .bib commands. A dialect supplies the tokens.
import Parsimmon from "parsimmon";
import { byFirstChar, failure, primitive, spanned, type Parser } from "../primitives.js";
import { character, joinedBy, listUntil, oneUntil, pair, thenSkip, type Skip } from "./combinators.js";
import { NO_PROBLEMS } from "./syntax.js";
import type { Block, Field, Part } from "./syntax.js";

export type Closer = "}" | ")";

/** The tokens in which readers of .bib files differ. None of them skips the space after it. */
export interface Dialect {
  skipSpace: Skip;
  /** The word after `@`, in lower case. */
  type: Parser<string>;
  /** What follows `@comment`. */
  comment: Parser<unknown>;
  key: (closer: Closer) => Parser<string>;
  /** In lower case. */
  fieldName: Parser<string>;
  /** The name that `@string` defines, in lower case. */
  macroName: Parser<string>;
  braced: Parser<Part>;
  quoted: Parser<Part>;
  /** A number, or a macro's name. */
  bare: (closer: Closer) => Parser<Part>;
  closer: (closer: Closer) => Parser<unknown>;
  maxFields?: number;
}

export interface Productions {
  /**
   * `@` and all that belongs to it. It fails only before its opening delimiter. After that, a fault ends the block where
   * it was found, with what was read so far and one problem, whose message is what was expected there.
   */
  command: Parser<Block>;
  value: (closer: Closer) => Parser<Part[]>;
}

/** A block that does not yet know where it starts. */
type Unplaced = (start: number, end: number) => Block;

const toField = (name: string, value: Part[], start: number): Field => ({
  name,
  value,
  start,
  end: value[value.length - 1]!.end,
});

export function productions(dialect: Dialect): Productions {
  const token = <T>(parser: Parser<T>): Parser<T> => thenSkip(parser, dialect.skipSpace);
  const sign = (char: string): Parser<string> => character(char, dialect.skipSpace);
  const space = token(Parsimmon.succeed(null));

  /** `{braced}`, `"quoted"`, `1989` or a macro's name. */
  const part = (closer: Closer): Parser<Part> =>
    token(byFirstChar({ "{": dialect.braced, '"': dialect.quoted }, dialect.bare(closer)));

  /** `"Proc. of the " # acm` */
  const value = (closer: Closer): Parser<Part[]> => joinedBy("#", part(closer), dialect.skipSpace);

  /** `title = {…}` */
  const field = (name: Parser<string>, closer: Closer): Parser<Field> =>
    pair(token(name), sign("="), value(closer), toField);

  /** `key, field, field}` */
  const entry = (closer: Closer): Parser<(type: string) => Unplaced> =>
    Parsimmon.seqMap(
      token(spanned(dialect.key(closer), (key, keyStart) => ({ key, keyStart }))),
      listUntil(sign(","), field(dialect.fieldName, closer), dialect.closer(closer), dialect.maxFields),
      ({ key, keyStart }, { items: fields, problems }) =>
        (type: string): Unplaced =>
        (start, end) => ({ kind: "entry", type, key, keyStart, fields, problems, start, end }),
    );

  /** `name = value}` */
  const definition = (closer: Closer): Parser<Unplaced> =>
    oneUntil(field(dialect.macroName, closer), dialect.closer(closer)).map(
      ({ items: fields, problems }) =>
        (start, end) => ({ kind: "string", fields, problems, start, end }),
    );

  /** `value}` */
  const preamble = (closer: Closer): Parser<Unplaced> =>
    oneUntil(value(closer), dialect.closer(closer)).map(({ items, problems }) => (start, end) => ({
      kind: "preamble",
      value: items.flat(),
      problems,
      start,
      end,
    }));

  /** `{body}` or `(body)` */
  const delimited = <T>(body: (closer: Closer) => Parser<T>): Parser<T> =>
    space.then(
      byFirstChar(
        { "{": sign("{").then(body("}")), "(": sign("(").then(body(")")) },
        primitive<T>((_, at) => failure(at, ["{", "("])),
      ),
    );

  const anyEntry = delimited(entry);
  const keywords = new Map<string, Parser<Unplaced>>([
    ["string", delimited(definition)],
    ["preamble", delimited(preamble)],
    ["comment", dialect.comment.result((start, end) => ({ kind: "comment", problems: NO_PROBLEMS, start, end }))],
  ]);

  /** `@string…`, `@preamble…`, `@comment…` or an entry of any other type. */
  const command = sign("@")
    .then(dialect.type)
    .chain((type) => keywords.get(type) ?? anyEntry.map((ofType) => ofType(type)));

  return { command: spanned(command, (place, start, end) => place(start, end)), value };
}
