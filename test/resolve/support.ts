// Every reply in these tests is model-written after the services' documented shapes; none was recorded.
import { resolveReferences, type ResolveInput, type ResolveOptions } from "../../src/resolve/index.js";

/** A body, a value to send as JSON, a whole response, or a function that gives one of those. */
export type Answer = string | object | ((url: URL, init: RequestInit) => unknown);

export const reply =
  (status: number, body = "", headers: Record<string, string> = {}) =>
  () =>
    new Response(body, { status, headers });

/** A `fetch` that answers with the first route whose name is in the address, and otherwise with 404. */
export function fakeFetch(routes: Record<string, Answer> = {}) {
  const calls: { url: string; headers: Record<string, string>; at: number; addresses?: string[] }[] = [];
  const fetch: ResolveOptions["fetch"] = async (url, init) => {
    calls.push({
      url: decodeURIComponent(url),
      headers: init.headers as Record<string, string>,
      at: Date.now(),
      addresses: init.addresses,
    });
    const route =
      Object.entries(routes).find(([part]) => decodeURIComponent(url).includes(part))?.[1] ?? reply(404, "Not found");
    const answer = typeof route === "function" ? await route(new URL(url), init) : route;
    if (answer instanceof Response) return answer;
    return new Response(typeof answer === "string" ? answer : JSON.stringify(answer));
  };
  return { fetch, calls, hosts: () => [...new Set(calls.map(({ url }) => new URL(url).host))] };
}

export const OFFLINE = { cache: false, throttle: false, env: {}, lookup: async () => [] } as const;

/** Resolves against these routes alone. */
export async function resolve(input: ResolveInput, routes: Record<string, Answer> = {}, options: ResolveOptions = {}) {
  const { fetch, ...traffic } = fakeFetch(routes);
  return { ...(await resolveReferences(input, { ...OFFLINE, fetch, ...options })), ...traffic };
}

export const TITLE = "Seasonal foraging of urban foxes in river valleys";
export const DOI = "10.5555/foxes";
export const REFERENCE = `Okafor, A., & Lindqvist, B. (2019). ${TITLE}. Journal of Urban Ecology, 12(3), 101-115.`;

/** A Crossref record of the work that REFERENCE cites. */
export const record = (changes: object = {}) => ({
  DOI,
  type: "journal-article",
  title: [TITLE],
  author: [
    { given: "Ada", family: "Okafor" },
    { given: "Bo", family: "Lindqvist" },
  ],
  issued: { "date-parts": [[2019, 5]] },
  "container-title": ["Journal of Urban Ecology"],
  volume: "12",
  issue: "3",
  page: "101-115",
  ...changes,
});

export const byDoi = (changes: object = {}) => ({ "api.crossref.org/works/": { message: record(changes) } });
export const bySearch = (...items: object[]) => ({ "api.crossref.org/works?": { message: { items } } });

export const pubmedSet = (doi = DOI) => `<?xml version="1.0"?><PubmedArticleSet><PubmedArticle><MedlineCitation>
  <PMID>31000001</PMID><Article><Journal><Title>Journal of Urban Ecology</Title><JournalIssue><Volume>12</Volume>
  <PubDate><MedlineDate>2019 May-Jun</MedlineDate></PubDate></JournalIssue></Journal>
  <ArticleTitle>Seasonal foraging of <i>urban foxes</i> in river valleys.</ArticleTitle>
  <Pagination><MedlinePgn>101-15</MedlinePgn></Pagination>
  <Abstract><AbstractText Label="AIM">Count foxes.</AbstractText><AbstractText Label="RESULT">P &lt; 0.05.</AbstractText></Abstract>
  <AuthorList><Author><LastName>Okafor</LastName><ForeName>Ada N</ForeName></Author>
  <Author><CollectiveName>Fox Study Group</CollectiveName></Author></AuthorList></Article></MedlineCitation>
  <PubmedData><ReferenceList><Reference><ArticleIdList><ArticleId IdType="doi">10.5555/cited</ArticleId></ArticleIdList>
  </Reference></ReferenceList><ArticleIdList><ArticleId IdType="doi">${doi}</ArticleId></ArticleIdList></PubmedData>
  </PubmedArticle></PubmedArticleSet>`;

export const PUBMED_IDS = "<eSearchResult><Count>1</Count><IdList><Id>31000001</Id></IdList></eSearchResult>";

export const arxivFeed = (title = TITLE) => `<feed><title>arXiv Query</title><id>query</id>
  <opensearch:totalResults>1</opensearch:totalResults><entry><id>http://arxiv.org/abs/1905.00001v2</id>
  <title>${title}</title><published>2019-05-01T00:00:00Z</published><summary> Foxes
  forage. </summary><arxiv:primary_category term="q-bio.PE"/><author><name>Ada Okafor</name></author>
  <author><name>Bo van der Berg</name></author></entry></feed>`;
