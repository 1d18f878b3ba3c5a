import { dateOf, degreeOf, pagesFrom, titled, venueAs, withSubtitle } from "../records/fields.js";
import { Json } from "../records/json.js";
import { plainAbstract } from "../records/markup.js";
import { fullName, organisation, person } from "../records/names.js";
import type { Source } from "../source.js";
import type { Work } from "../types.js";
import { isDataset } from "./cues.js";
import { address, keywords } from "./query.js";

const DOIS = "https://api.datacite.org/dois";

/** Tried in order on the general type and the depositor's own words for it. */
const TYPES: [RegExp, Work["type"]][] = [
  [/^Preprint/, "misc"],
  [/^(Software|ComputationalNotebook)/, "software"],
  [/^Dataset/, "dataset"],
  [/dissertation|thesis/i, "thesis"],
  [/conference ?paper/i, "inproceedings"],
  [/book ?(chapter|section)/i, "incollection"],
  [/\bbook\b/i, "book"],
  [/report/i, "techreport"],
  [/journal ?article|DataPaper/i, "article"],
  [/^(?!Text|Other|\s)./, "misc"],
];

function name(creator: Json): string[] {
  if (creator.raw("nameType") === "Organizational") return organisation(creator.text("name"));
  const [family, given] = [creator.text("familyName"), creator.text("givenName")];
  return family && given ? person(family, given) : fullName(creator.text("name") ?? family);
}

/** Where it appeared. Only an article's or a paper's container can be trusted with a volume and pages. */
function placeOf(record: Json, type: Work["type"], publisher: string | undefined): Partial<Work> {
  const container = record.at("container");
  if (type === "thesis") {
    const series = container.text("title");
    return { school: series && /universit|institut|school|college/i.test(series) ? series : publisher };
  }
  if (type === "techreport") return { institution: publisher };
  if (type === "misc") return { howpublished: publisher };
  if (type === "software" || type === "dataset") return { publisher };
  return {
    publisher,
    ...venueAs(type, container.text("title")),
    volume: container.text("volume"),
    number: container.text("issue"),
    pages: pagesFrom(container.text("firstPage"), container.text("lastPage")),
  };
}

function toWork(data: Json): Work[] {
  const record = data.need("attributes");
  const kind = `${record.raw("types", "resourceTypeGeneral") ?? ""} ${record.raw("types", "resourceType") ?? ""}`;
  const doi = record.need("doi").raw() ?? "";
  const arxiv = /^10\.48550\/arxiv\.(.+)/i.exec(doi)?.[1];
  const type = arxiv ? "misc" : TYPES.find(([pattern]) => pattern.test(kind))?.[1];
  const ofType = (list: string, member: string, value?: string): Json | undefined =>
    record.list(list).find((item) => item.raw(member) === value);
  const main = (ofType("titles", "titleType") ?? record.at("titles", 0)).text("title");
  const issued = dateOf(ofType("dates", "dateType", "Issued")?.raw("date"));
  const year = Number(record.raw("publicationYear")) || issued.year;
  return titled({
    type,
    title: withSubtitle(main, ofType("titles", "titleType", "Subtitle")?.text("title"))?.replace(
      /(?<=\p{Ll}{4})\.$/u,
      "",
    ),
    otherTitles: ofType("titles", "titleType", "TranslatedTitle")?.texts("title"),
    author: record.list("creators").flatMap(name),
    year,
    month: issued.year === year ? issued.month : undefined,
    ...placeOf(record, type, record.text("publisher") ?? record.text("publisher", "name")),
    thesisType: type === "thesis" ? degreeOf(kind) : undefined,
    preprint: arxiv !== undefined || kind.startsWith("Preprint") || undefined,
    arxiv,
    version: record.text("version"),
    license: record.text("rightsList", 0, "rightsIdentifier"),
    doi,
    url: record.raw("url"),
    abstract: plainAbstract(ofType("descriptions", "descriptionType", "Abstract")?.raw("description")),
  });
}

const readWork = (body: string): Work | undefined => toWork(Json.parse(body).need("data"))[0];
const readList = (body: string): Work[] => Json.parse(body).needList("data").flatMap(toWork);

/** DataCite, which registers the DOIs of Zenodo, Dryad, figshare and arXiv. */
export const datacite: Source = {
  name: "DataCite",
  // A fifth of what is allowed in five minutes.
  limits: ({ hasContact }) => ({ requests: hasContact ? 200 : 100, intervalMs: 60_000, concurrency: 3 }),
  contactParameter: "mailto",
  authoritative: true,
  lookup: { doi: (doi, client) => client.get(`${DOIS}/${encodeURIComponent(doi.toLowerCase())}`, readWork) },
  wants: isDataset,
  search: async ({ title }, client) =>
    (await client.get(address(DOIS, { query: keywords(title).join(" "), "page[size]": "5" }), readList)) ?? [],
};
