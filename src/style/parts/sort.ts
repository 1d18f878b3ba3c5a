import type { Draft } from "../../citation/types.js";
import { texToRich } from "../../text/from-tex.js";
import type { SortStyle, SortStyleName } from "../types.js";
import { extraValue, value } from "../values.js";
import { alphaKey } from "./alpha-labels.js";
import { creators, sponsor } from "./creators.js";
import { initials, surname } from "./names.js";
import { compoundKey, purify, sortByKey, sortText, titleKey } from "./sort-key.js";

type GivenKey = (given: string) => string;

/** More spaces part larger units, so that `Smith, John` comes before `Smith Jones, Ann`. */
function namesKey(citation: Draft, givenKey: GivenKey): string {
  const { names, more } = creators(citation, (source) => sortText(texToRich(source)));
  const keys = names.map((name) => [surname(name), name.given && givenKey(name.given), name.suffix].filter(Boolean));
  return purify([...keys.map((parts) => parts.join("  ")), ...(more ? ["et al"] : [])].join("   "));
}

function authorYearTitleKey(citation: Draft, givenKey: GivenKey = (given) => given): string {
  const author =
    namesKey(citation, givenKey) || purify(sponsor(citation) ?? "") || sortText(extraValue(citation, "key"));
  return compoundKey(author, sortText(value(citation, "year")), titleKey(citation));
}

const byAuthor: SortStyle = (citations) => sortByKey(citations, authorYearTitleKey);

/** As `author-year-title`, with given names counting by their initials alone. */
export const byInitials: SortStyle = (citations) =>
  sortByKey(citations, (citation) => authorYearTitleKey(citation, initials));

/** Whether a work is announced but not out yet. */
export const isForthcoming = ({ year, extra }: Draft): boolean =>
  year === undefined && /in ?press|forthcoming|to appear|accepted/i.test(extra?.year ?? extra?.pubstate ?? "");

/** A number that grows with the date. Undated works are the oldest, and forthcoming ones the newest. */
export function dateRank(citation: Draft): number {
  const { year, month = 0, day = 0 } = citation;
  if (year !== undefined) return (year * 13 + month) * 32 + day;
  return isForthcoming(citation) ? Number.MAX_SAFE_INTEGER : Number.MIN_SAFE_INTEGER;
}

/** The built-in sort styles. */
export const SORT_STYLES: Record<SortStyleName, SortStyle> = {
  none: (citations) => citations,
  "author-year-title": byAuthor,
  "newest-first": (citations) => byAuthor(citations).toSorted((a, b) => dateRank(b) - dateRank(a)),
  alpha: (citations) =>
    sortByKey(citations, (citation) => compoundKey(alphaKey(citation), authorYearTitleKey(citation))),
};
