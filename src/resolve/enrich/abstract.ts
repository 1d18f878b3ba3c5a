import type { Findings } from "../findings.js";
import type { Session } from "../session.js";
import { abstractFromPubmed, pubmed } from "../sources/pubmed.js";
import { abstractFromSemanticScholar, semanticScholar } from "../sources/semantic-scholar.js";

const PLACES = [
  [semanticScholar, abstractFromSemanticScholar],
  [pubmed, abstractFromPubmed],
] as const;

/** Seeks an abstract by DOI alone: by title, it could be another work's. */
export async function seekAbstract(doi: string, session: Session, findings: Findings): Promise<string | undefined> {
  for (const [source, fetchAbstract] of PLACES) {
    const abstract = await session.ask(source, "lookup", findings, (client) => fetchAbstract(doi, client));
    if (abstract) return abstract;
  }
  return undefined;
}
