import type { Draft } from "../../citation/types.js";
import { splitName } from "../../text/names.js";
import { plainText } from "../../text/rich.js";
import { kindOf } from "../template/by-type.js";
import { listNames } from "../template/fields.js";
import type { LabelStyle } from "../types.js";
import { value, yearOf } from "../values.js";
import { isOthers, surname } from "./names.js";
import { isForthcoming } from "./sort.js";
import { suffixes } from "./suffixes.js";

const PARTS_OF_A_WHOLE = new Set(["article", "incollection", "inproceedings"]);
const TITLE_WORDS = 4;

/** The names that an author-year reference begins with: the authors, or the editors of a whole work. */
export function leadingNames(citation: Draft): readonly string[] {
  if (citation.author?.length) return citation.author;
  return PARTS_OF_A_WHOLE.has(kindOf(citation)) ? [] : (citation.editor ?? []);
}

/** The group that stands as the author of a whole work that names no one. */
export function leadingGroup(citation: Draft): string | undefined {
  if (leadingNames(citation).length > 0 || PARTS_OF_A_WHOLE.has(kindOf(citation))) return undefined;
  return citation.organization ?? citation.institution;
}

/** The year, `in press` or `n.d.` */
export const yearLabel = (citation: Draft): string =>
  isForthcoming(citation) ? "in press" : yearOf(citation) || "n.d.";

/** `Graham`, `Graham & Knuth`, `Graham et al.`, or what stands in for them. */
export function authorLabel(citation: Draft): string {
  const names = leadingNames(citation);
  if (names.length === 0) {
    const title = plainText(value(citation, "title"));
    return (
      leadingGroup(citation) ||
      title
        .split(" ", TITLE_WORDS)
        .join(" ")
        .replace(/[,:;]$/, "") ||
      citation.key
    );
  }
  const more = names.length > 2 || names.some(isOthers);
  const shown = names.slice(0, more ? 1 : 2).map((name) => surname(splitName(name)));
  return listNames(shown, more, { pair: " & " });
}

/** `Knuth, 1984`, `Graham et al., 1989b`, `Smith, n.d.-a`. */
export const authorYearLabels: LabelStyle = (citations) => {
  const labels = citations.map((citation) => ({ author: authorLabel(citation), year: yearLabel(citation) }));
  const letters = suffixes(labels.map(({ author, year }) => `${author}\n${year}`));
  return labels.map((label, index) => {
    const letter = letters[index]!;
    return { ...label, suffix: letter && !/\d$/.test(label.year) ? `-${letter}` : letter };
  });
};
