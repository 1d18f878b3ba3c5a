import { container, is, rewrite, str, textOf, type CiteItem, type Element } from "./ast.js";

/** A citation inside an entry. */
export interface SelfCitation {
  /** The id of the `Span` that stands in for it. */
  id: string;
  /** The key of the entry that it is in. */
  owner: string;
  items: CiteItem[];
}

/** All the entries that a document can cite. */
export interface Library {
  /** The citations in each entry, by key, in the order of the files. */
  entries: Map<string, SelfCitation[]>;
  /** Each entry, with a stand-in for each of its citations. */
  masked: Map<string, Element>;
  /** The key of an entry, by any of biblatex's `ids`. */
  aliases: Map<string, string>;
}

/** The class of the `Span` that stands in for a citation while citeproc runs. */
export const STAND_IN = "bibwright-stand-in";

/** The entries of a `references` value. */
export const referencesIn = (value: Element | undefined): Element[] => (is("MetaList", value) ? value.c : []);

/** One field of an entry, as text. */
export const fieldOf = (reference: Element, name: string): string =>
  is("MetaMap", reference) ? textOf(reference.c[name]) : "";

/**
 * Finds the citations in these entries; of two with one key, the last counts. Each citation gives way to a word,
 * because citeproc takes one for empty text and drops the spaces and punctuation around it, and because it counts
 * those in inline `references` as cited, printed or not.
 */
export function readLibrary(references: readonly Element[]): Library {
  const library: Library = { entries: new Map(), masked: new Map(), aliases: new Map() };
  let count = 0;
  for (const [owner, reference] of new Map(references.map((reference) => [fieldOf(reference, "id"), reference]))) {
    const found: SelfCitation[] = [];
    const masked = rewrite(reference, (element) => {
      if (!is("Cite", element)) return undefined;
      const id = `${STAND_IN}-${count++}`;
      found.push({ id, owner, items: element.c[0] });
      return [container("Span", STAND_IN, [str("citation")], id)];
    });
    library.entries.set(owner, found);
    library.masked.set(owner, masked);
    for (const alias of fieldOf(reference, "other-ids").match(/[^\s,]+/g) ?? []) library.aliases.set(alias, owner);
  }
  return library;
}

/** The key of the entry that a citation names, if there is one. */
export const entryKey = ({ entries, aliases }: Library, name: string): string | undefined =>
  entries.has(name) ? name : aliases.get(name);
