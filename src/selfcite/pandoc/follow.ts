import { cite, citeItem, keysIn, type CiteItem, type Document, type Element } from "./ast.js";
import type { Citeproc, Filtered } from "./citeproc.js";
import { fill, standInsIn, type Filling } from "./fill.js";
import { entryKey, fieldOf, readLibrary, referencesIn, type Library, type SelfCitation } from "./library.js";
import { isTooDeep, plan, type Plan } from "./plan.js";
import { addProofs, takeProofs } from "./proofs.js";
import { surveyedEntries } from "./survey.js";

/** Runs citeproc on a document whose entries cite each other, given their survey. */
export async function follow(
  input: Document,
  survey: Element,
  maxDepth: number,
  citeproc: Citeproc,
): Promise<Filtered> {
  const library = readLibrary([...surveyedEntries(survey), ...referencesIn(input.meta.references)]);
  const cited = citedBy(input, library);
  // Only citeproc knows which fields a style prints. Take it to print them all, and go again if that added too much.
  const unprinted = new Set<SelfCitation>();
  const replan = (): Plan => plan(library, cited, maxDepth, (citation) => !unprinted.has(citation));
  for (let assumed = replan(); ;) {
    const { document: typeset, log } = await citeproc(prepare(input, library, assumed));
    const { document, proofs } = takeProofs(typeset);
    delete document.meta.references;

    const printed = new Set(standInsIn(document));
    for (const id of printed) for (const inner of standInsIn(proofs.get(id))) printed.add(inner);
    for (const citation of assumed.citations) if (!printed.has(citation.id)) unprinted.add(citation);
    const actual = replan();
    if (JSON.stringify([...actual.listed]) !== JSON.stringify([...assumed.listed])) {
      assumed = actual;
      continue;
    }

    const filled = fill(document, fillings(library, actual, proofs));
    if (input.meta.references) filled.meta.references = input.meta.references;
    addToNocite(filled, [...actual.listed].slice(cited.length));
    return { document: filled, log, warnings: warningsFor(library, actual, maxDepth) };
  }
}

/** The entries that the text, the metadata and `nocite` cite, in the order of the files. */
function citedBy({ meta: { references, ...meta }, blocks }: Document, library: Library): string[] {
  const names = keysIn([meta, blocks]);
  const keys = new Set(names.map((name) => entryKey(library, name)));
  const everything = keysIn(meta.nocite).includes("*");
  return [...library.entries.keys()].filter((key) => everything || keys.has(key));
}

/**
 * The entries to give inline, where they override those of the files: the document's own, and the listed ones that
 * cite. Citeproc takes inline entries last, and leaves ties in that order, so works of the same people and date go too.
 */
function inlineEntries(input: Document, { entries, masked }: Library, { listed }: Plan): Element[] {
  const own = new Set(referencesIn(input.meta.references).map((entry) => fieldOf(entry, "id")));
  const cites = (key: string): boolean => Boolean(entries.get(key)?.length);
  const byline = (entry: Element): string => `${fieldOf(entry, "author")} ${fieldOf(entry, "issued")}`;
  const bylines = new Set([...masked].flatMap(([key, entry]) => (listed.has(key) && cites(key) ? byline(entry) : [])));
  return [...masked].flatMap(([key, entry]) =>
    own.has(key) || (listed.has(key) && bylines.has(byline(entry))) ? [entry] : [],
  );
}

/** The document for citeproc: its citing entries are masked, and their citations are appended to the text. */
function prepare(input: Document, library: Library, assumed: Plan): Document {
  const proofs = assumed.citations
    .map(({ id, items }): [string, CiteItem[]] => [
      id,
      items.filter((item) => !isTooDeep(library, assumed, item.citationId)),
    ])
    .filter(([, items]) => items.length > 0);
  return {
    ...input,
    meta: { ...input.meta, references: { t: "MetaList", c: inlineEntries(input, library, assumed) } },
    blocks: addProofs(input.blocks, assumed.listed, proofs),
  };
}

function fillings(library: Library, actual: Plan, proofs: Map<string, Element[]>): (id: string) => Filling {
  const byId = new Map([...library.entries.values()].flat().map(({ id, items }) => [id, items]));
  return (id) => {
    const items = byId.get(id) ?? [];
    const unlisted = items.map((item) => item.citationId).filter((name) => isTooDeep(library, actual, name));
    return { items, text: proofs.get(id) ?? [], unlisted };
  };
}

function addToNocite({ meta }: Document, keys: string[]): void {
  if (keys.length === 0) return;
  const added = { t: "MetaInlines", c: [cite(keys.map(citeItem))] };
  meta.nocite = meta.nocite ? { t: "MetaList", c: [meta.nocite, added] } : added;
}

function warningsFor(library: Library, actual: Plan, maxDepth: number): string[] {
  const warnings = actual.citations.flatMap(({ owner, items }) =>
    items.flatMap(({ citationId: name }) => {
      const start = `The entry ${owner} cites ${name}, which`;
      if (entryKey(library, name) === undefined) return `${start} is not in the bibliography. Add it, or mend the key.`;
      if (!isTooDeep(library, actual, name)) return [];
      return `${start} is left out because max-depth ${maxDepth} is reached. Raise it under recursive-citeproc in the metadata.`;
    }),
  );
  return [...new Set(warnings)];
}
