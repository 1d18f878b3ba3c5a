import { matchEnd } from "../primitives.js";

/** For a character class: white space, and the invisible characters that come with a paste. */
export const BLANK = "\\s\\0\\u00ad\\u200b-\\u200f\\u202a-\\u202e\\u2060";

const ONE_BLANK = new RegExp(`[${BLANK}]`, "y");
const COMMENT = /%[^\r\n]*/y;

const SPACE = 0x20;
const LINE_FEED = 0x0a;
const PERCENT = 0x25;
const DELETE = 0x7f;

export const isBlank = (input: string, at: number): boolean => matchEnd(ONE_BLANK, input, at) >= 0;

/** Where the blanks and `%` comments at an offset end. */
export function skipSpace(input: string, start: number): number {
  let at = start;
  while (at < input.length) {
    const code = input.charCodeAt(at);
    if (code === SPACE || code === LINE_FEED) at++;
    else if (code === PERCENT) at = matchEnd(COMMENT, input, at);
    else if ((code > SPACE && code < DELETE) || !isBlank(input, at)) break;
    else at++;
  }
  return at;
}
