import { cite, citeItem, container, elementsOf, hasClass, is, rewrite, str } from "./ast.js";
import type { CiteItem, Document, Element, Tagged } from "./ast.js";

// Citeproc typesets only the citations in a document's text. So those in the entries are appended to the text, as
// proofs, and are taken out again once they are typeset.

const SHEET = "bibwright-proofs";
const PROOF = "bibwright-proof";

/** Between the note numbers of two proofs, so that neither is "ibid." or near the other. */
const NOTE_GAP = 10_000;

/** A note style typesets a citation in place only within a note, and gives it no full stop only before one. */
const inNote = (items: readonly CiteItem[]): Element => ({
  t: "Note",
  c: [{ t: "Para", c: [str("See"), cite(items), str(".")] }],
});

/**
 * Appends citations, by id, to a document. All the `listed` works are cited first: that settles their numbers, and
 * has a note style use the short form of each.
 */
export function addProofs(blocks: Element[], listed: Iterable<string>, proofs: [string, CiteItem[]][]): Element[] {
  const notes = proofs.map(([id, items], index) => {
    const numbered = items.map((item) => ({ ...item, citationNoteNum: (index + 1) * NOTE_GAP }));
    return container("Span", PROOF, [inNote(numbered)], id);
  });
  const sheet = [inNote([...listed].map(citeItem)), ...notes];
  const last = blocks.at(-1);
  if (!is("Header", last)) return [...blocks, container("Div", SHEET, [{ t: "Plain", c: sheet }])];
  // A closing heading is the bibliography's, as long as nothing comes after it.
  const [level, attributes, text] = last.c;
  return [...blocks.slice(0, -1), { t: "Header", c: [level, attributes, [...text, container("Span", SHEET, sheet)]] }];
}

/** Parts what citeproc made into the document and the text of each proof. */
export function takeProofs(typeset: Document): { document: Document; proofs: Map<string, Element[]> } {
  const proofs = new Map<string, Element[]>();
  const blocks = rewrite(typeset.blocks, (element) => {
    if (!hasClass(SHEET, element)) return undefined;
    for (const proof of elementsOf(element).filter((inner) => hasClass(PROOF, inner))) {
      const text = elementsOf(proof).find((inner): inner is Tagged<"Cite"> => is("Cite", inner))?.c[1] ?? [];
      proofs.set(proof.c[0][0], text[0]?.t === "Space" ? text.slice(1) : text);
    }
    return [];
  });
  return { document: { ...typeset, blocks }, proofs };
}
