// The language of BibTeX's .bst styles. BibTeX obeys each command as it reads it, and keeps the part before a mistake,
// so commands are parsed one at a time and a broken one comes back as far as it goes.
import Parsimmon from "parsimmon";
import {
  actionOf,
  byFirstChar,
  failure,
  firstOf,
  matchEnd,
  pattern,
  primitive,
  run,
  success,
  type Parser,
  type Reply,
} from "./primitives.js";

/** A word of a style. Names are in lower case, and the text of a `mistake` is BibTeX's complaint. */
export interface Token {
  kind: "name" | "quoted" | "integer" | "string" | "open" | "close" | "mistake";
  text: string;
  end: number;
}

/** What ended a command early, in BibTeX's words, and where. */
export interface Problem {
  message: string;
  at: number;
  /** How many inner blocks the end of the file left open. */
  openBlocks?: number;
}

/** What stands between a pair of braces. Inner braces are tokens, so that no depth can overflow the stack. */
export interface Argument {
  start: number;
  tokens: Token[];
  problem?: Problem;
}

/** `FUNCTION {not} { {#0} {#1} if$ }` */
export interface Command {
  /** Missing where the text is no command at all. */
  name?: CommandName;
  nameEnd: number;
  arguments: Argument[];
  end: number;
  problem?: Problem;
}

/** The ten commands. */
export type CommandName = keyof typeof COMMANDS;

const GAP = /[ \t\r\n]*/y;
const COMMENT = /%[^\r\n]*[ \t\r\n]*/y;
const REST_OF_WORD = /[^ \t\r\n}%]*/y;
const WORD_BREAK = /[ \t\r\n}%]|$/y;
const END_OF_FILE = "Illegal end of style file in command: ";

function skipSpace(input: string, start: number): number {
  let at = matchEnd(GAP, input, start);
  while (input.startsWith("%", at)) at = matchEnd(COMMENT, input, at);
  return at;
}

const lowerCase = (text: string): string =>
  /[A-Z]/.test(text) ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : text;

/** What a sticky pattern matches, with the text that `read` makes of it. */
const token = (kind: Token["kind"], sticky: RegExp, read = (match: string) => match): Parser<Token> =>
  primitive((input, start) => {
    const end = matchEnd(sticky, input, start);
    return end < 0 ? failure(start, [kind]) : success(end, { kind, text: read(input.slice(start, end)), end });
  });

/** Fails with a complaint about the next character. */
const refuse = (complaint: (char: string) => string): Parser<never> =>
  primitive<never>((input, at) => failure(at, [complaint(input.charAt(at))]));

/** A name that is being declared, or that a command is to run. */
const identifier = firstOf(
  // eslint-disable-next-line no-control-regex
  token("name", /(?!\d)[^\x00-\x20"#%'(),={}]+/y, lowerCase),
  refuse((char) => `"${char}" begins identifier, command: `),
).skip(
  firstOf(
    pattern(/(?=[ \t\r\n}%]|$)/y),
    refuse((char) => `"${char}" immediately follows identifier, command: `),
  ),
);

/** `"January"` */
const string = token("string", /"[^"\r\n]*"/y, (quoted) => quoted.slice(1, -1));

/** A `"` with no partner on its line. */
const UNCLOSED_STRING = /"[^\r\n]*/y;

const macroText = firstOf(
  string,
  byFirstChar(
    { '"': pattern(UNCLOSED_STRING).then(refuse(() => "There's no `\"' to end macro definition")) },
    refuse(() => 'A macro definition must be "-delimited'),
  ),
);

/** A word that a function leaves out. */
const mistake = (word: RegExp, complaint: string): Parser<Token> => token("mistake", word, () => complaint);

/** A literal, which nothing may touch on the right. */
function literal(parser: Parser<Token>): Parser<Token> {
  const action = actionOf(parser);
  return primitive((input, start) => {
    const reply = action(input, start);
    if (!reply.status || matchEnd(WORD_BREAK, input, reply.index) >= 0) return reply;
    const end = matchEnd(REST_OF_WORD, input, reply.index);
    return success(end, { kind: "mistake", text: `"${input[reply.index]}" can't follow a literal`, end });
  });
}

/** `#-1` */
const integer = token("integer", /#-?\d+/y, (written) => written.slice(1));

/** One step of a function: `#1`, `"text"`, `'name`, `{` or `name`. */
const instruction = byFirstChar(
  {
    "#": firstOf(literal(integer), mistake(REST_OF_WORD, "Illegal integer in integer literal")),
    '"': firstOf(literal(string), mistake(UNCLOSED_STRING, "No `\"' to end string literal")),
    "'": token("quoted", REST_OF_WORD, (quoted) => lowerCase(quoted.slice(1))),
    "{": token("open", /\{/y),
    "}": token("close", /\}/y),
  },
  token("name", REST_OF_WORD, lowerCase),
);

/** `{ item item … }`, or with `count` just so many items. */
function braced(item: Parser<Token>, count?: number): Parser<Argument> {
  const action = actionOf(item);
  return primitive((input, from) => {
    const start = skipSpace(input, from);
    const tokens: Token[] = [];
    const broken = (at: number, message: string, openBlocks?: number): Reply<Argument> =>
      success(at, { start, tokens, problem: { message, at, openBlocks } });

    if (start === input.length) return broken(start, END_OF_FILE);
    if (input[start] !== "{") return broken(start, '"{" is missing in command: ');
    for (let at = start + 1, depth = 0; ;) {
      at = skipSpace(input, at);
      if (at === input.length) return broken(at, END_OF_FILE, depth);
      const full = tokens.length === count;
      if (input[at] === "}" && depth === 0 && (full || count === undefined)) return success(at + 1, { start, tokens });
      if (full) return broken(at, '"}" is missing in command: ');
      const reply = action(input, at);
      if (!reply.status) return broken(reply.furthest, reply.expected[0]!);
      if (reply.value.kind === "open") depth++;
      if (reply.value.kind === "close") depth--;
      tokens.push(reply.value);
      at = reply.index;
    }
  });
}

const name = braced(identifier, 1);
const names = braced(identifier);

const COMMANDS = {
  entry: [names, names, names],
  integers: [names],
  strings: [names],
  macro: [name, braced(macroText, 1)],
  function: [name, braced(instruction)],
  read: [],
  execute: [name],
  iterate: [name],
  reverse: [name],
  sort: [],
} satisfies Record<string, Parser<Argument>[]>;

const isCommandName = (word: string): word is CommandName => Object.hasOwn(COMMANDS, word);

/** A command's arguments, up to the first that is broken. */
const argumentsOf = (name: CommandName): Parser<Command> =>
  primitive((input, nameEnd) => {
    const command: Command = { name, nameEnd, arguments: [], end: nameEnd };
    for (const parser of COMMANDS[name]) {
      const reply = actionOf(parser)(input, command.end);
      command.arguments.push(reply.value!);
      command.end = reply.index;
      const { problem } = reply.value!;
      if (!problem) continue;
      command.problem = { ...problem, message: problem.message.replace(/command: $/, `$&${name}`) };
      break;
    }
    return success(command.end, command);
  });

const noCommand = (word: string): Parser<Command> =>
  primitive((input, at) => {
    const message = word
      ? `${word} is an illegal style-file command`
      : `"${input[at]}" can't start a style-file command`;
    return success(at, { nameEnd: at, arguments: [], end: at, problem: { message, at } });
  });

const command = pattern(/[A-Za-z\x80-\uffff]*/y)
  .map(lowerCase)
  .chain((word) => (isCommandName(word) ? argumentsOf(word) : noCommand(word)));

const commandOrEnd = primitive((input, at) => success(skipSpace(input, at), undefined)).then(
  firstOf<Command | undefined>(Parsimmon.eof.result(undefined), command),
);

/** The next command from an offset on, if there is one. */
export const parseCommand = (text: string, start: number): Command | undefined => run(commandOrEnd, text, start);

/** Where reading goes on after a broken command: at the next blank line. To BibTeX, CR LF holds one. */
export function afterProblem(text: string, at: number): number {
  const blankLine = /[\r\n][ \t]*[\r\n]/g;
  blankLine.lastIndex = at;
  return blankLine.test(text) ? blankLine.lastIndex : text.length;
}
