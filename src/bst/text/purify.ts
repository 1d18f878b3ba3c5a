import type { Alphabet, TextContext } from "./alphabet.js";
import {
  CLOSE,
  CONTROL_WORD_AND_TEXT,
  FOREIGN_LETTERS,
  groupEnd,
  OPEN,
  opensSpecial,
  SPECIAL_COST,
} from "./characters.js";

const purifyPlain = (text: string, { separator, impure }: Alphabet): string =>
  text.replace(separator, " ").replace(impure, "");

const purifySpecial = (group: string, { impure }: Alphabet): string =>
  group
    .replace(CONTROL_WORD_AND_TEXT, (_, word: string, text: string) => (FOREIGN_LETTERS.get(word)?.plain ?? "") + text)
    .replace(impure, "")
    .replaceAll(" ", "");

/** `purify$`: letters, digits and spaces alone, where hyphens and ties become spaces. */
export function purify(text: string, context: TextContext): string {
  const { alphabet } = context;
  if (!text.includes("{\\")) return purifyPlain(text, alphabet);
  let result = "";
  let done = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === CLOSE && depth > 0) depth--;
    if (code !== OPEN) continue;
    if (depth === 0 && opensSpecial(text, at)) {
      const end = groupEnd(text, at);
      context.scan((end - at) * SPECIAL_COST);
      result += purifyPlain(text.slice(done, at), alphabet) + purifySpecial(text.slice(at, end), alphabet);
      done = end;
      at = end - 1;
    } else depth++;
  }
  return result + purifyPlain(text.slice(done), alphabet);
}
