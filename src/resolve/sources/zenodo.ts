import { dateOf, titled } from "../records/fields.js";
import { Json } from "../records/json.js";
import { plainAbstract } from "../records/markup.js";
import { fullName } from "../records/names.js";
import type { Source } from "../source.js";
import type { Work } from "../types.js";
import { isDataset } from "./cues.js";
import { address, keywords } from "./query.js";

function toWork(hit: Json): Work[] {
  const record = hit.need("metadata");
  const type = record.raw("resource_type", "type");
  return titled({
    type: type === "dataset" || type === "software" ? type : "misc",
    title: record.text("title"),
    author: record.list("creators").flatMap((creator) => fullName(creator.text("name"))),
    ...dateOf(record.raw("publication_date")),
    publisher: "Zenodo",
    version: record.text("version"),
    license: record.text("license", "id"),
    doi: hit.raw("doi") ?? record.raw("doi"),
    abstract: plainAbstract(record.raw("description")),
  });
}

const readList = (body: string): Work[] => Json.parse(body).needList("hits", "hits").flatMap(toWork);

/** Zenodo's own search. Its DOIs are looked up at DataCite. */
export const zenodo: Source = {
  name: "Zenodo",
  // Half of the 60 requests a minute that a guest has.
  limits: () => ({ requests: 1, intervalMs: 2000, concurrency: 1 }),
  wants: isDataset,
  search: async ({ title }, client) =>
    (await client.get(
      address("https://zenodo.org/api/records", { q: keywords(title).join(" "), size: "5" }),
      readList,
    )) ?? [],
};
