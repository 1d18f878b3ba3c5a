import type { Alphabet, TextContext } from "./alphabet.js";
import {
  CLOSE,
  closedGroupEnd,
  COLON,
  CONTROL_WORD_AND_TEXT,
  FOREIGN_LETTERS,
  isWhite,
  OPEN,
  opensSpecial,
  SPECIAL_COST,
} from "./characters.js";

/** The letters that have no capital control word, and so lose their backslash. */
const NO_CAPITAL = new Set(["i", "j", "ss"]);

function lowerSpecial(group: string, alphabet: Alphabet): string {
  return group.replace(
    CONTROL_WORD_AND_TEXT,
    (_, word: string, text: string) =>
      `\\${FOREIGN_LETTERS.has(word) ? word.toLowerCase() : word}${alphabet.lower(text)}`,
  );
}

function upperSpecial(group: string, alphabet: Alphabet): string {
  return group.replace(CONTROL_WORD_AND_TEXT, (_, word: string, text: string) =>
    NO_CAPITAL.has(word)
      ? word.toUpperCase() + alphabet.upper(text.replace(/^[ \t\r]+/, ""))
      : `\\${FOREIGN_LETTERS.has(word) ? word.toUpperCase() : word}${alphabet.upper(text)}`,
  );
}

/** `change.case$`, for one run. */
export class CaseChanger {
  /** BibTeX carries this from one call to the next, which shows in a string that starts with a space. */
  private afterColon = false;

  constructor(private readonly context: TextContext) {}

  /** Converts to title (`t`), lower (`l`) or upper (`u`) case. Groups are spared, unless they are special characters. */
  change(text: string, conversion: string): string {
    const { context } = this;
    const title = conversion === "t" || conversion === "T";
    const upper = conversion === "u" || conversion === "U";
    const known = title || upper || conversion === "l" || conversion === "L";
    if (!known) context.error(`${conversion} is an illegal case-conversion string`);

    if (known && !title && !text.includes("{") && !text.includes("}")) {
      return upper ? context.alphabet.upper(text) : context.alphabet.lower(text);
    }

    let result = "";
    let done = 0;
    /** Converts what is pending, and puts `replacement` for the text from `start` to `end`. */
    const settle = (start: number, end: number, replacement = text.slice(start, end)): void => {
      const pending = text.slice(done, start);
      result += (upper ? context.alphabet.upper(pending) : context.alphabet.lower(pending)) + replacement;
      done = end;
    };

    let { afterColon } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const spared = title && (at === 0 || (afterColon && isWhite(text.charCodeAt(at - 1))));
      if (code === OPEN) {
        let end = closedGroupEnd(text, at);
        if (end < 0) {
          context.unbalanced(text);
          end = text.length;
        }
        if (!spared && at + 4 <= text.length && opensSpecial(text, at)) {
          context.scan((end - at) * SPECIAL_COST);
          settle(at, end, (upper ? upperSpecial : lowerSpecial)(text.slice(at, end), context.alphabet));
        } else settle(at, end);
        at = end - 1;
        afterColon = false;
      } else if (code === CLOSE) {
        context.unbalanced(text);
        afterColon = false;
      } else if (title) {
        if (spared && at >= done) settle(at, context.alphabet.next(text, at));
        afterColon = code === COLON || (afterColon && isWhite(code));
      }
    }
    this.afterColon = afterColon;
    settle(text.length, text.length);
    return known ? result : text;
  }
}
