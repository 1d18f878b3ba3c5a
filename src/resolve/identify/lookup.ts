import { Refusal } from "../errors.js";
import type { Findings } from "../findings.js";
import { compact } from "../records/fields.js";
import type { Session } from "../session.js";
import { readWebPage, WEB_PAGE } from "../sources/web-page.js";
import type { Found, Identifiers } from "../types.js";

/** The kinds of identifier, the most exact first, and what people call them. */
export const KINDS = { doi: "DOI", arxiv: "arXiv id", pmid: "PMID", isbn: "ISBN", github: "repository", url: "page" };

async function lookUpPage(url: string, { options }: Session, findings: Findings): Promise<Found | undefined> {
  if (!options.webPages) {
    findings.miss("The link holds no identifier, and web pages are read only on request (--web-pages)");
    return undefined;
  }
  try {
    const work = await readWebPage(url, options);
    if (work) return { work, source: WEB_PAGE };
    findings.miss(`There is no page with citation tags at ${url}`);
  } catch (error) {
    options.signal?.throwIfAborted();
    if (error instanceof Refusal) findings.miss(`The page was not read: ${error.message}`);
    else findings.fail("The page", error);
  }
  return undefined;
}

/** Asks each source that takes this kind of identifier, in turn, until one knows the work. */
export async function lookUp(
  kind: keyof Identifiers,
  value: string,
  session: Session,
  findings: Findings,
): Promise<Found | undefined> {
  if (kind === "url") return lookUpPage(value, session, findings);
  const answered: string[] = [];
  for (const source of session.sources) {
    const lookup = source.lookup?.[kind];
    if (!lookup) continue;
    const answer = await session.ask(source, "lookup", findings, async (client) => ({
      work: await lookup(value, client),
    }));
    if (answer?.work) return { work: compact(answer.work), source: source.name };
    if (answer) answered.push(source.name);
  }
  if (answered.length > 0) findings.miss(`The ${KINDS[kind]} ${value} is unknown to ${answered.join(" and ")}`);
  return undefined;
}
