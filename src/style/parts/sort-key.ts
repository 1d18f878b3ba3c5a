import type { Draft } from "../../citation/types.js";
import type { RichText } from "../../text/rich.js";
import { value } from "../values.js";

/** `\noopsort{1973b}` prints nothing, and is there to be sorted by. */
const SORT_HINT = /^\{?\\noopsort\b(.*)/s;

/** BibTeX sees `--` and `---`, and makes a space of each hyphen. */
const DASHES = new Map([
  ["–", "  "],
  ["—", "   "],
]);

let collator: Intl.Collator | undefined;

/** Lower-case letters, digits and spaces alone, which is what BibTeX compares. */
export const purify = (text: string): string =>
  text
    .replace(/[^\S ]|\p{Pd}/gu, (char) => DASHES.get(char) ?? " ")
    .replace(/[^\p{L}\p{M}\p{N} ]/gu, "")
    .toLowerCase();

/** The characters of a text that count in sorting. */
export function sortText(text: RichText): string {
  const parts = text.map((node) => {
    if (typeof node === "string") return node;
    if (node.kind === "citation") return "";
    return (node.kind === "command" && SORT_HINT.exec(node.source)?.[1]) || sortText(node.children);
  });
  return purify(parts.join(""));
}

/** The title, without an article at its start. */
export function titleKey(citation: Draft): string {
  const [first = "", ...rest] = value(citation, "title");
  return sortText([typeof first === "string" ? first.replace(/^(The )?(An )?(A )?/, "") : first, ...rest]);
}

/** Compares by the Unicode collation, which agrees with BibTeX on purified ASCII and is the same on every machine. */
export const compareText = (a: string, b: string): number => (collator ??= new Intl.Collator("en")).compare(a, b);

/** Joins the parts of a key so that an earlier part decides first, though not by its accents alone. */
export const compoundKey = (...parts: string[]): string => parts.join("    ");

/** The citations in the order of their keys; equal ones stay as they were. */
export function sortByKey(citations: readonly Draft[], keyOf: (citation: Draft) => string): Draft[] {
  return citations
    .map((citation) => ({ citation, key: keyOf(citation) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ citation }) => citation);
}
