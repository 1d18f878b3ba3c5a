// TeX as it appears in fields: text, groups, commands and math.
import Parsimmon from "parsimmon";
import { findCloser, isBalanced } from "./braces.js";
import { MAX_NESTING } from "./limits.js";
import {
  actionOf,
  byFirstChar,
  failure,
  firstOf,
  many,
  matchEnd,
  pattern,
  primitive,
  run,
  success,
  unless,
} from "./primitives.js";
import type { Parser } from "./primitives.js";

/** Each token has its `source`, so that the sources of all tokens add up to the input. */
export type TexToken =
  | { kind: "text" | "open" | "close" | "script"; source: string }
  | TexCommand
  | { kind: "math"; source: string; formula: string }
  | { kind: "verbatim"; source: string; name: string; text: string }
  | { kind: "cite"; source: string; name: string; notes: string[]; keys: string[] };

/** `source` includes the spaces that TeX swallows after a name of letters. */
export interface TexCommand {
  kind: "command";
  source: string;
  name: string;
}

export interface TexGroup {
  kind: "group";
  source: string;
  children: TexNode[];
}

export type TexNode = TexToken | TexGroup;

/** A token made from a sticky pattern's groups. */
function matching(sticky: RegExp, build: (match: RegExpExecArray) => TexToken | undefined): Parser<TexToken> {
  const expected = [sticky.source];
  return primitive((input, start) => {
    sticky.lastIndex = start;
    const match = sticky.exec(input);
    const token = match && build(match);
    return token ? success(start + token.source.length, token) : failure(start, expected);
  });
}

/** One character that is known to come next. */
const sign = (kind: "text" | "open" | "close" | "script"): Parser<TexToken> =>
  primitive((input, at) => success(at + 1, { kind, source: input[at]! }));

const TEXT = /[^\\{}$^_&%#]*/y;
const text = primitive<TexToken>((input, start) => {
  const end = matchEnd(TEXT, input, start);
  return success(end, { kind: "text", source: input.slice(start, end) });
});

/** `{…}` as written, without the braces. */
const argument = primitive<string>((input, start) => {
  const close = input[start] === "{" ? findCloser(input, start + 1) : -1;
  return close < 0 ? failure(start, ["an argument"]) : success(close + 1, input.slice(start + 1, close));
});

/** Hands a parser's value and the text that it covers to `build`. */
const withSource = <T>(parser: Parser<T>, build: (value: T, source: string) => TexToken): Parser<TexToken> =>
  primitive((input, start) => {
    const reply = actionOf(parser)(input, start);
    return reply.status ? success(reply.index, build(reply.value, input.slice(start, reply.index))) : reply;
  });

/** To TeX, `\{` is a character like any other. */
const math = (source: string, formula: string): TexToken | undefined =>
  isBalanced(formula.replace(/\\[^]/g, "")) ? { kind: "math", source, formula } : undefined;

/** `$x^2$`, but not the two prices in `$5 to $10`. */
const dollarMath = matching(/(\$\$?)((?:[^\\$]|\\[^]){1,5000})\1(?=(\d?))/y, ([source, , formula = "", digit]) =>
  digit && /^\d[^\\^_]*$/.test(formula) && /[ -]/.test(formula) ? undefined : math(source, formula),
);

/** `\(x^2\)` */
const parenMath = matching(/\\\(((?:[^\\$]|\\[^()]){1,5000})\\\)/y, ([source, formula = ""]) => math(source, formula));

/** `\ensuremath{x^2}` */
const ensuredMath = withSource(pattern(/\\ensuremath ?/y).then(argument), (formula, source) => ({
  kind: "math",
  source,
  formula,
}));

/** `|text|`, between any one sign. */
const fenced = pattern(/([|!+=/#"'@~:])[^]*?\1/y).map((text) => text.slice(1, -1));

/** `\url{…}`, `\verb|…|` and the address of `\href{…}`: no character in them is special. */
const verbatim = withSource(
  Parsimmon.seq(pattern(/\\(?:url|href|nolinkurl|doi|path|verb)(?![a-zA-Z]) ?/y), firstOf(argument, fenced)),
  ([command, text], source) => ({ kind: "verbatim", source, name: command.slice(1).trim(), text }),
);

const CITE =
  /\\(?:[Cc]ite[a-z]*|(?:[Pp]aren|[Tt]ext|[Aa]uto|[Ss]mart|foot|full|footfull|super|no|short)cite(?:s|text)?)\*? ?/y;
const note = pattern(/\[[^[\]]{0,500}\]/y).map((text) => text.slice(1, -1));
const citedWork = Parsimmon.seq(many(note), argument);

/** `\citep[see][p. 3]{a,b}`, and biblatex's `\cites{a}{b}`. */
const cite = withSource(
  pattern(CITE).chain((command) => {
    const name = command.replace(/[\\* ]/g, "");
    const more = name.endsWith("ites") ? many(citedWork) : Parsimmon.succeed([]);
    return Parsimmon.seqMap(citedWork, more, ([notes, first], rest) => ({
      name,
      notes,
      keys: [first, ...rest.map(([, keys]) => keys)].flatMap((keys) => keys.split(",")).map((key) => key.trim()),
    }));
  }),
  ({ name, notes, keys }, source) => ({ kind: "cite", source, name, notes, keys: keys.filter(Boolean) }),
);

/** `\emph ` or `\"`; a backslash at the very end has an empty name. */
const command = matching(/\\(?:([a-zA-Z]+) *|([^]?))/uy, ([source, word, sign = ""]) => ({
  kind: "command",
  source,
  name: word ?? sign,
}));

/** Most commands are plain ones, which a look ahead spares from trying each of the others. */
const anyCommand = firstOf(
  unless(/\\(?:\(|ensuremath|url|href|nolinkurl|doi|path|verb|[a-zA-Z]{0,9}[Cc]ite)/y, command),
  parenMath,
  ensuredMath,
  verbatim,
  cite,
  command,
);

const tokens = many(
  byFirstChar(
    {
      "{": sign("open"),
      "}": sign("close"),
      "^_": sign("script"),
      "&%#": sign("text"),
      $: firstOf(dollarMath, sign("text")),
      "\\": anyCommand,
    },
    text,
  ),
);

/** The tokens of any text. */
export const tokeniseTex = (source: string): TexToken[] => run(tokens, source);

/** The tree of any text. Groups are nested in a loop; braces that do not match, or nest too deep, are passed over. */
export function parseTex(source: string, tokens = tokeniseTex(source)): TexNode[] {
  const open: { start: number; outside: TexNode[] }[] = [];
  let nodes: TexNode[] = [];
  let tooDeep = 0;
  let at = 0;
  const close = (): void => {
    const { start, outside } = open.pop()!;
    outside.push({ kind: "group", source: source.slice(start, at), children: nodes });
    nodes = outside;
  };
  for (const token of tokens) {
    at += token.source.length;
    if (token.kind === "open") {
      if (open.length === MAX_NESTING) tooDeep++;
      else {
        open.push({ start: at - 1, outside: nodes });
        nodes = [];
      }
    } else if (token.kind !== "close") nodes.push(token);
    else if (tooDeep > 0) tooDeep--;
    else if (open.length > 0) close();
  }
  while (open.length > 0) close();
  return nodes;
}
