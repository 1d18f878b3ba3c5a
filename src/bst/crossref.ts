import type { Cite, CiteList } from "./cite-list.js";
import { CROSSREF, type Entry } from "./symbols.js";
import type { Transcript } from "./transcript.js";

/** Fills an entry's gaps from its parent. */
function inherit({ fields }: Entry, parent: Entry): void {
  for (let index = 0; index < fields.length; index++) fields[index] ??= parent.fields[index];
}

/** The entries of the bibliography, once the databases are read: those cited, and parents with enough children. */
export function settleEntries(cites: CiteList, minCrossrefs: number, transcript: Transcript): Entry[] {
  const isListed = ({ origin, references }: Cite): boolean => origin !== "crossref" || references >= minCrossrefs;
  const children = cites.ordered.flatMap(({ entry }) => (entry?.fields[CROSSREF] === undefined ? [] : entry));

  for (const child of children) {
    const written = child.fields[CROSSREF]!;
    child.fields[CROSSREF] = cites.find(written)?.key ?? written;
    const parent = cites.parent(written)?.entry;
    if (parent) inherit(child, parent);
  }

  for (const { key, fields } of children) {
    const parent = cites.parent(fields[CROSSREF]!);
    const link = `--entry "${key}"\nrefers to entry "${parent?.entry?.key ?? fields[CROSSREF]}"`;
    if (!parent?.entry) {
      transcript.error({
        code: "missing-crossref",
        message: `A bad cross reference-${link}, which doesn't exist`,
        key,
      });
    } else if (parent.entry.fields[CROSSREF] !== undefined) {
      const message = `you've nested cross references${link}, which also refers to something`;
      transcript.warn({ code: "bad-value", message, key });
    }
    if (!parent?.entry || !isListed(parent)) fields[CROSSREF] = undefined;
  }

  for (const { key, entry } of [...cites.ordered, ...cites.late]) {
    if (!entry) transcript.warn({ code: "missing-key", message: `I didn't find a database entry for "${key}"`, key });
  }
  return cites.ordered.flatMap((cite) => (cite.entry && isListed(cite) ? cite.entry : []));
}
