import type { Draft } from "../../citation/types.js";
import { kindOf } from "../template/by-type.js";

const EDITED = new Set(["book", "inbook", "collection"]);

/** The names that BibTeX's styles file an entry under. */
export function creators(citation: Draft): readonly string[] {
  const { author = [], editor = [] } = citation;
  const kind = kindOf(citation);
  if (kind === "proceedings") return editor;
  return author.length === 0 && EDITED.has(kind) ? editor : author;
}

/** The organization, without `The`, of the types that are filed under it when they have no names. */
export function sponsor(citation: Draft): string | undefined {
  const kind = kindOf(citation);
  return kind === "manual" || kind === "proceedings" ? citation.organization?.replace(/^The /, "") : undefined;
}
