import type { RichText } from "../../text/rich.js";

const SENTENCE_END = /[.?!…。？！؟।]["'’”»]?$/;

/** Whether the text ends a sentence; undefined if it shows nothing. */
function endsSentence(text: RichText): boolean | undefined {
  for (let index = text.length - 1; index >= 0; index--) {
    const node = text[index]!;
    if (node === "") continue;
    if (typeof node === "string") return SENTENCE_END.test(node.slice(-2));
    // The `!` of `$n!$` ends nothing.
    if (node.kind === "math" || node.kind === "citation") return false;
    const ends = endsSentence(node.children);
    if (ends !== undefined) return ends;
  }
  return undefined;
}

/** The text with a period after it, unless it is empty or ends a sentence already. */
export const addPeriod = (text: RichText): RichText => (endsSentence(text) === false ? [...text, "."] : text);
