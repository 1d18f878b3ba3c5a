import type { Draft } from "../../citation/types.js";
import { describe, type Diagnostic } from "../../diagnostic.js";
import { ParseError, ValidationError } from "../../errors.js";
import { parse } from "../../read/parse.js";
import { compact } from "../records/fields.js";
import { nameParts } from "../records/names.js";
import type { Identifiers, Reference } from "../types.js";
import { doiIn } from "./doi.js";
import { extractIdentifiers } from "./identifiers.js";
import { splitReferences, withoutMarker } from "./split.js";
import { guessTitle } from "./title.js";

/** Pasted text, the content of a `.bib` file, or a list of those and of citations to complete. */
export type ResolveInput = string | readonly (string | Draft)[];

const ENTRY_START = /^[ \t]*@[a-z]+\s*[{(]/im;
/** Longer text is not one reference, and no service would take it as a query. */
const LONGEST_REFERENCE = 10_000;

/** Whether a text is BibTeX. */
export const isBibtex = (text: string): boolean => ENTRY_START.test(text);

function unreadable(input: string, problem: string): Reference {
  return { input, identifiers: {}, query: "", title: "", problem };
}

function fromText(input: string): Reference {
  if (input.length > LONGEST_REFERENCE) {
    return unreadable(
      `${input.slice(0, 200)}…`,
      "This is too long for one reference; put a blank line between references",
    );
  }
  const { identifiers, query } = extractIdentifiers(withoutMarker(input));
  return { input, identifiers, query, title: guessTitle(query) };
}

/** An entry's own fields name the work itself; its notes and links may hold an identifier too. */
function identifiersOf({ doi, url, eprint, isbn, journal, howpublished, note, extra }: Draft): Identifiers {
  const within = (...texts: (string | undefined)[]): Identifiers => extractIdentifiers(texts.join(" ")).identifiers;
  const archive = extra?.archiveprefix ?? extra?.eprinttype ?? "";
  return {
    ...within(url, howpublished, journal, note),
    ...within(eprint && `${archive}: ${eprint}`),
    ...within(isbn && `ISBN ${isbn}`, extra?.pmid && `PMID ${extra.pmid}`),
    ...compact({ doi: doiIn(doi) }),
  };
}

function fromEntry(entry: Draft): Reference {
  const { title = "", year, volume, pages } = entry;
  const names = (entry.author ?? entry.editor ?? []).filter((name) => name !== "others");
  const venue = entry.journal ?? entry.booktitle ?? entry.publisher ?? entry.school ?? entry.institution;
  const parts = [names.map((name) => nameParts(name).family).join(", "), year, title, venue, volume, pages];
  return { input: entry.key, identifiers: identifiersOf(entry), query: parts.filter(Boolean).join(". "), title, entry };
}

function fromBibtex(text: string, file?: string): Reference[] {
  const { citations, diagnostics } = parse(text, { file });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (citations.length === 0 && errors[0]) throw new ParseError(describe(errors[0]), diagnostics);
  const keys = new Set(citations.map(({ key }) => key));
  const lost = (error: Diagnostic): boolean => error.key === undefined || !keys.has(error.key);
  const broken = errors.filter(lost).map((error) => unreadable(error.key ?? `line ${error.line}`, describe(error)));
  return [...citations.map(fromEntry), ...broken];
}

/** The references in one text, which may be none. */
export const referencesIn = (text: string, file?: string): Reference[] =>
  isBibtex(text) ? fromBibtex(text, file) : splitReferences(text).map(fromText);

function fromItem(item: string | Draft): Reference[] {
  if (typeof item === "string") return referencesIn(item);
  if (typeof item?.key === "string") return [fromEntry(item)];
  throw new ValidationError("The input must be text, or a list of texts and citations");
}

/** Refuses input that held no reference. */
export function atLeastOne(references: Reference[]): Reference[] {
  if (references.length > 0) return references;
  throw new ValidationError("The input is empty; give a DOI, an identifier, a reference or BibTeX");
}

/** Stage 1: splits the input into references and finds their identifiers. It makes no request. */
export function parseReferences(input: ResolveInput): Reference[] {
  return atLeastOne([input].flat().flatMap(fromItem));
}
