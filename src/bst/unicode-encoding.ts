import type { Encoding } from "./encoding.js";
import { unicode } from "./text/unicode.js";

/** Strings hold ordinary text, and the output is UTF-8. */
export const unicodeEncoding: Encoding = {
  alphabet: unicode,
  read: (content) => (typeof content === "string" ? content : new TextDecoder().decode(content)),
  toBytes: (text) => new TextEncoder().encode(text),
  toText: (text) => text,
};
