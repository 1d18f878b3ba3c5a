// A list of names is words and commas, with `and` between one name and the next.
import { findCloser } from "./braces.js";
import { byFirstChar, many, matchEnd, pattern, primitive, run, success, type Parser } from "./primitives.js";

/** A name as written: the words between its commas. */
export type NameSyntax = string[][];

const SPACE = " ";
const COMMA = ",";

const TEX_LETTERS = /[^ ,~{\\]+/y;
const TEXT_LETTERS = /[^ ,{]+/y;

/** The space in `Gar\c con` and `Bj\o rn` only ends a command, and `\~` and `\,` separate nothing. */
const COMMAND = /\\(?:[bcdHkrtuv] (?!and )|and(?= )|[a-zA-Z]+(?: (?!and )(?=\p{Ll}))?|[^{} ])?/uy;

/** Letters, groups and commands with no space between them. It takes at least one character. */
function word(isTex: boolean): Parser<string> {
  const letters = isTex ? TEX_LETTERS : TEXT_LETTERS;
  const pieceEnd = (input: string, at: number): number => {
    if (input[at] === "{") {
      const close = findCloser(input, at + 1);
      return close < 0 ? input.length : close + 1;
    }
    if (isTex && input[at] === "\\") return input[at + 1] === " " ? -1 : matchEnd(COMMAND, input, at);
    return matchEnd(letters, input, at);
  };
  return primitive((input, start) => {
    let end = start;
    for (let next = pieceEnd(input, end); next > end; next = pieceEnd(input, end)) end = next;
    return end > start ? success(end, input.slice(start, end)) : success(start + 1, SPACE);
  });
}

const tokens = (isTex: boolean): Parser<string[]> =>
  many(byFirstChar({ " ": pattern(/ +/y).result(SPACE), ",": pattern(/,/y) }, word(isTex)));

const texTokens = tokens(true);
const textTokens = tokens(false);

export const isAnd = (word: string): boolean => word.length === 3 && word.toLowerCase() === "and";

function gather(tokens: string[], isSeparator: (word: string) => boolean): NameSyntax[] {
  let words: string[] = [];
  let name: NameSyntax = [words];
  const names = [name];
  for (const token of tokens) {
    if (token === COMMA) name.push((words = []));
    else if (isSeparator(token)) names.push((name = [(words = [])]));
    else if (token !== SPACE) words.push(token);
  }
  return names;
}

/** The names in a field's TeX source, whose white space is single spaces. */
export const parseNameList = (source: string): NameSyntax[] =>
  gather(run(texTokens, source), (word) => isAnd(word) || word === "\\and");

/** One name in plain text, where only braces, commas and spaces have a meaning. */
export const parseOneName = (text: string): NameSyntax => gather(run(textTokens, text), () => false)[0]!;
