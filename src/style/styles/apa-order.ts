import type { Draft } from "../../citation/types.js";
import { nameParts } from "../name-parts.js";
import { leadingGroup, leadingNames } from "../parts/author-year-labels.js";
import { initials, surname } from "../parts/names.js";
import { purify, sortByKey, titleKey } from "../parts/sort-key.js";
import { dateRank } from "../parts/sort.js";
import { kindOf } from "../template/by-type.js";
import type { SortStyle } from "../types.js";

const DATED_BY_DAY = new Set(["online", "misc"]);

/** Whether a reference gives the month and day: web pages and the like, and articles that are not in a volume. */
export function hasFullDate(citation: Draft): boolean {
  const kind = kindOf(citation);
  const isNews = kind === "article" && citation.volume === undefined && citation.doi === undefined;
  return citation.year !== undefined && (isNews || DATED_BY_DAY.has(kind));
}

const groupKey = (name: string): string => purify(name.replace(/^(The|An?) /, ""));

/** Letter by letter, so spaces and hyphens in a surname do not count. */
function nameKey(written: string): string {
  const name = nameParts(written);
  if (name.literal) return groupKey(name.literal).replaceAll(" ", "");
  return `${purify(surname(name)).replaceAll(" ", "")}  ${purify(initials(name.given ?? ""))}`.trimEnd();
}

function authorKey(citation: Draft): string {
  const names = leadingNames(citation).map(nameKey).join("   ");
  return names || (groupKey(leadingGroup(citation) ?? "") || titleKey(citation)).replaceAll(" ", "");
}

/** By authors, then from undated to in press, then by title. */
export const apaOrder: SortStyle = (citations) => {
  const rank = (citation: Draft): number =>
    dateRank(hasFullDate(citation) ? citation : { ...citation, month: 0, day: 0 });
  const byDate = sortByKey(citations, titleKey).sort((a, b) => rank(a) - rank(b));
  return sortByKey(byDate, authorKey);
};
