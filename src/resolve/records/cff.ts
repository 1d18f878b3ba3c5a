import { parse } from "yaml";
import { doiIn } from "../parse/doi.js";
import type { Work } from "../types.js";
import { dateOf, degreeOf, pagesFrom, titled } from "./fields.js";
import { Json } from "./json.js";
import { organisation, person } from "./names.js";

const TYPES = new Map<string | undefined, Work["type"]>([
  [undefined, "software"],
  ["software", "software"],
  ["software-code", "software"],
  ["dataset", "dataset"],
  ["data", "dataset"],
  ["article", "article"],
  ["conference-paper", "inproceedings"],
  ["book", "book"],
  ["thesis", "thesis"],
  ["report", "techreport"],
  ["manual", "manual"],
]);

function name(author: Json): string[] {
  if (!author.text("family-names")) {
    return organisation(author.text("name") ?? author.text("given-names") ?? author.text("alias"));
  }
  const family = [author.text("name-particle"), author.text("family-names")].join(" ");
  return person(family, author.text("given-names"), author.text("name-suffix"));
}

/** The work that a `CITATION.cff` file asks to have cited, or `undefined` if the file cannot be read. */
export function readCff(yaml: string): Work | undefined {
  let file: Json;
  try {
    // Every value is read as text, or the version 1.10 would be 1.1.
    file = new Json(parse(yaml, { schema: "failsafe", logLevel: "error" }));
  } catch {
    return undefined;
  }
  const work = file.text("preferred-citation", "title") ? file.at("preferred-citation") : file;
  const institution = work.text("institution", "name");
  const listedDoi = work
    .list("identifiers")
    .find((id) => id.raw("type") === "doi")
    ?.raw("value");
  return titled({
    type: TYPES.get(work.raw("type")) ?? "misc",
    title: work.text("title"),
    author: work.list("authors").flatMap(name),
    ...dateOf(
      work.raw("year")
        ? `${work.raw("year")}-${work.raw("month") ?? ""}`
        : (work.raw("date-released") ?? work.raw("date-published")),
    ),
    journal: work.text("journal"),
    booktitle: work.text("collection-title") ?? work.text("conference", "name"),
    volume: work.text("volume"),
    number: work.text("issue"),
    pages: pagesFrom(work.text("start"), work.text("end")),
    publisher: work.text("publisher", "name"),
    ...(work.raw("type") === "thesis"
      ? { school: institution, thesisType: degreeOf(work.raw("thesis-type") ?? "") }
      : { institution }),
    version: work.text("version"),
    license: work.texts("license").join(" OR ") || undefined,
    doi: doiIn(work.raw("doi") ?? listedDoi),
    url: work.raw("repository-code") ?? work.raw("url"),
    keywords: work.texts("keywords").join(", ") || undefined,
    abstract: work.text("abstract"),
  })[0];
}
