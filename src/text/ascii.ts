// Spells characters in ASCII for TeX, and takes exactly those spellings back, so that kept source survives ASCII output.
import { ACCENTS, MATH_SYMBOLS, TEXT_SYMBOLS } from "./characters.js";
import { clean } from "./clean.js";

const ACCENTED_RANGES = [
  [0xc0, 0x24f],
  [0x1e00, 0x1eff],
] as const;

function spellAccented(char: string, commands: Map<string, string>): string | undefined {
  const [letter = "", ...marks] = char.normalize("NFD");
  if (!/[a-zA-Z]/.test(letter) || marks.length === 0 || !marks.every((mark) => commands.has(mark))) return undefined;
  const losesDot = letter === "i" && !"dckb".includes(commands.get(marks[0]!)!);
  return marks.reduce(
    (inner, mark, index) => {
      const command = commands.get(mark)!;
      return index > 0 || /[a-zA-Z]/.test(command) ? `\\${command}{${inner}}` : `\\${command}${inner}`;
    },
    losesDot ? "\\i" : letter,
  );
}

function buildSpellings(): { byChar: Map<string, string>; bySpelling: Map<string, string> } {
  const byChar = new Map<string, string>();
  const add = (char: string, spelling?: string): void => {
    if (spelling && char > "~" && !byChar.has(char)) byChar.set(char, `{${spelling}}`);
  };
  for (const [name, char] of TEXT_SYMBOLS) add(char, `\\${name}`);
  for (const [name, char] of MATH_SYMBOLS) add(char, `\\ensuremath{\\${name}}`);
  const commands = new Map([...ACCENTS].map(([command, mark]) => [mark, command]));
  for (const [first, last] of ACCENTED_RANGES) {
    for (let code = first as number; code <= last; code++) {
      add(String.fromCharCode(code), spellAccented(String.fromCharCode(code), commands));
    }
  }
  return { byChar, bySpelling: new Map([...byChar].map(([char, spelling]) => [spelling, char])) };
}

let spellings: ReturnType<typeof buildSpellings> | undefined;

const ACCENT = "[`'^~=.\"]";

/** Straight after a command a group is its argument, so its braces can be neither added nor removed. */
const COMMAND = `\\\\(?:[a-zA-Z]*|${ACCENT})`;
const NOT_ASCII = new RegExp(`[^\\0-~](?<=(${COMMAND})?[^])`, "gu");
const SPELLING = new RegExp(
  String.raw`\{(?<!${COMMAND}\{)\\(?:[a-zA-Z]+|${ACCENT})(?:[a-zA-Z]|\\i|\{[^ {}]{1,20}(?:\{\\?[a-zA-Z]\})?\})?\}`,
  "g",
);
const BY_NUMBER = /\\symbol\{(\d{3,7})\}/g;

/** TeX source in ASCII. A character that no command stands for is given by its number, as XeTeX and LuaTeX take it. */
export function toAscii(source: string): string {
  const { byChar } = (spellings ??= buildSpellings());
  return source.replace(NOT_ASCII, (char, command?: string) => {
    const byNumber = `\\symbol{${char.codePointAt(0)}}`;
    return command ? byNumber : (byChar.get(char) ?? `{${byNumber}}`);
  });
}

function numbered(spelling: string): string | undefined {
  const code = Number(/^\{?\\symbol\{([1-9]\d+)\}\}?$/.exec(spelling)?.[1]);
  const char = code > 0xa0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  return char && clean(char) === char ? char : undefined;
}

/** Clean TeX source with characters in place of the spellings that `toAscii` gives them. */
export function fromAscii(source: string): string {
  if (!source.includes("{\\") && !source.includes("\\symbol")) return source;
  const { bySpelling } = (spellings ??= buildSpellings());
  const folded = source.replace(SPELLING, (spelling) => bySpelling.get(spelling) ?? numbered(spelling) ?? spelling);
  const whole = folded.includes("\\symbol") ? folded.replace(BY_NUMBER, (found) => numbered(found) ?? found) : folded;
  // A mark may now stand after a letter that it composes with.
  return whole !== source && /[^\0-\u02ff]/.test(whole) ? whole.normalize("NFC") : whole;
}
