import { Parser } from "htmlparser2";
import { expiry } from "../http/cache.js";
import { fetchPage } from "../http/page.js";
import type { ResolveOptions } from "../options.js";
import { doiIn } from "../parse/doi.js";
import { dateOf, pagesFrom, titled } from "../records/fields.js";
import { plain, plainAbstract } from "../records/markup.js";
import { fullName } from "../records/names.js";
import type { Work } from "../types.js";

/** The name of this source in reports. */
export const WEB_PAGE = "web page";

/** The tags that name a venue, the type that each implies, and the field that it fills. */
const VENUES = [
  ["conference_title", "inproceedings", "booktitle"],
  ["journal_title", "article", "journal"],
  ["inbook_title", "incollection", "booktitle"],
  ["dissertation_institution", "thesis", "school"],
  ["technical_report_institution", "techreport", "institution"],
] as const;

function citationTags(html: string): [name: string, content: string][] {
  const tags: [string, string][] = [];
  new Parser({
    onopentag(tag, { name, property, content }) {
      const field = /^citation_(.+)/.exec((name ?? property ?? "").toLowerCase())?.[1];
      if (tag === "meta" && field && content?.trim()) tags.push([field, content]);
    },
  }).end(html);
  return tags;
}

function toWork(html: string, url: string): Work | undefined {
  const tags = citationTags(html);
  const all = (field: string): string[] => tags.filter(([name]) => name === field).map(([, content]) => plain(content));
  const one = (field: string): string | undefined => all(field)[0];
  const venue = VENUES.find(([tag]) => one(tag));
  return titled({
    ...(venue ? { type: venue[1], [venue[2]]: one(venue[0]) } : { type: one("isbn") ? "book" : undefined }),
    title: one("title"),
    author: (one("author") ? all("author") : (one("authors")?.split(";") ?? [])).flatMap(fullName),
    ...dateOf(one("publication_date") ?? one("date") ?? one("year") ?? one("online_date")),
    volume: one("volume"),
    number: one("issue") ?? one("technical_report_number"),
    pages: pagesFrom(one("firstpage"), one("lastpage")),
    publisher: one("publisher"),
    isbn: one("isbn"),
    issn: one("issn"),
    doi: doiIn(one("doi")),
    pmid: one("pmid"),
    url,
    abstract: plainAbstract(one("abstract")),
  })[0];
}

/** The work that a web page describes in its `citation_*` tags. Only a page that has them is cached. */
export async function readWebPage(url: string, options: ResolveOptions): Promise<Work | undefined> {
  const cache = options.cache || undefined;
  const kept = await cache?.get(url);
  if (kept?.body && kept.expires > Date.now()) return toWork(kept.body, url);
  const body = await fetchPage(url, options);
  const work = body === null ? undefined : toWork(body, url);
  if (work) await cache?.set(url, { body, expires: expiry("lookup", body) });
  return work;
}
