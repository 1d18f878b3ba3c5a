import { extraField } from "../citation/assign.js";
import { richField } from "../citation/source.js";
import type { Draft, Property } from "../citation/types.js";
import { texToRich } from "../text/from-tex.js";
import { plainText, type RichText } from "../text/rich.js";

/** The properties that hold names. */
export type Role = "author" | "editor";

/** The properties that hold text or a number. */
export type TextProperty = Exclude<Property, Role>;

/** A field that is kept in `extra`. */
export function extraValue(citation: Draft, name: string): RichText {
  const source = extraField(citation, name);
  return source ? texToRich(source) : [];
}

const titles = new WeakMap<Draft, { title?: string; source?: string; text: RichText }>();

/** Sorting and the template both ask for the title, whose TeX is slow to read. A change to the citation is noticed. */
function titleOf(citation: Draft): RichText {
  const { title, tex: { title: source } = {} } = citation;
  if (source === undefined) return richField(citation, "title");
  const known = titles.get(citation);
  if (known && known.title === title && known.source === source) return [...known.text];
  const text = richField(citation, "title");
  titles.set(citation, { title, source, text });
  return [...text];
}

/** A property's text, or what `extra` holds in its place, as it does for `year = {in press}`. */
export function value(citation: Draft, property: TextProperty): RichText {
  const held = citation[property];
  if (held === undefined || held === "") return extraValue(citation, property);
  return property === "title" ? titleOf(citation) : richField(citation, property);
}

/** The year as it was written. */
export const yearOf = (citation: Draft): string => plainText(value(citation, "year"));
