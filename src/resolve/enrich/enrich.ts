import type { Draft } from "../../citation/types.js";
import { Findings } from "../findings.js";
import { lookUp } from "../identify/lookup.js";
import { fillGaps } from "../identify/merge.js";
import { fit } from "../match/score.js";
import { degreeOf } from "../records/fields.js";
import type { Session } from "../session.js";
import type { Match, Work } from "../types.js";
import { seekAbstract } from "./abstract.js";
import { has, toEntry } from "./entry.js";
import { templateFor, templateOf } from "./templates.js";

/** A match as an entry. */
export interface Enriched {
  /** Complete unless the sources lack something that its type requires; see `isComplete`. */
  citation: Draft;
  /** The fields that the template requires and no source had. */
  missing: string[];
  warnings: string[];
}

/** Replaces a search engine's summary with the record behind its identifier, if that is the same work. */
async function fullRecord({ work, source }: Match, session: Session, warnings: string[]): Promise<Work> {
  if (session.sources.some(({ name, authoritative, lookup }) => name === source && (authoritative ?? lookup?.doi))) {
    return work;
  }
  const kind = (["doi", "pmid", "arxiv"] as const).find((name) => work[name] && (name !== "arxiv" || work.preprint));
  if (!kind) return work;
  const findings = new Findings();
  const full = (await lookUp(kind, work[kind] ?? "", session, findings))?.work;
  if (!full) {
    warnings.push(...findings.remarks);
    return work;
  }
  const { title, otherTitles, author } = full;
  if (fit({ title, otherTitles, author }, `${author?.[0] ?? ""}. ${work.title}`).titleMatches) {
    return fillGaps(full, work);
  }
  warnings.push(`${source} gives it the identifier ${work[kind]}, which is left out as it belongs to "${title}"`);
  return { ...work, [kind]: undefined };
}

/** Fetches a match's full record, and fills the fields of the template. */
export async function enrich(match: Match, session: Session): Promise<Enriched> {
  const { template: option, seekAbstracts = true } = session.options;
  const { entry, identifiers } = match.reference;
  const warnings: string[] = [];
  let work = await fullRecord(match, session, warnings);

  const template = templateOf(option);
  const type = entry?.type ?? work.type ?? template.type;
  const { required, optional = [] } = typeof option === "object" ? template : templateFor(type);
  const fields = [...required, ...optional];

  const { doi } = identifiers;
  const lacksAbstract = fields.includes("abstract") && !work.abstract && !entry?.abstract;
  if (seekAbstracts && lacksAbstract && doi && doi.toLowerCase() === work.doi?.toLowerCase()) {
    const findings = new Findings();
    work = { ...work, abstract: await seekAbstract(doi, session, findings) };
    if (!work.abstract) warnings.push(...findings.remarks.map((remark) => `No abstract: ${remark}`));
  }
  if (type === "thesis" && !entry?.thesisType && !work.thesisType) {
    work = { ...work, thesisType: degreeOf(match.reference.query) ?? "phd" };
    warnings.push("The record names no degree; check whether it is a doctoral or a master's thesis");
  }

  const citation = toEntry(work, type, fields, entry);
  // A template for articles should not ask a book for its journal.
  const expected = type === template.type ? required : templateFor(type).required;
  return { citation, missing: expected.filter((field) => !has(citation, field)), warnings };
}
