import { is, rewrite, type Element } from "./ast.js";
import { referencesIn } from "./library.js";

/** The metadata field in which {@link SURVEY} reports. */
export const SURVEYED = "bibwright-references";

/**
 * A Lua filter to run after citeproc. It leaves alone a document whose entries cite nothing. For any other it gives
 * every entry of the bibliography as Pandoc reads it, citations included, which no output format of Pandoc's does
 * for all kinds of bibliography.
 */
export const SURVEY = `
function Pandoc(doc)
  local found = false
  local look = { Cite = function() found = true end }
  doc:walk {
    Div = function(div) if div.classes:includes("csl-entry") then div:walk(look) end end,
    Cite = function(cite) pandoc.Span(cite.content):walk(look) end,
  }
  pandoc.Pandoc({}, { references = doc.meta.references }):walk(look)
  if not found then return nil end

  doc.meta.nocite = pandoc.Inlines { pandoc.Cite({}, { pandoc.Citation("*", "NormalCitation") }) }
  -- With no language, Pandoc would read the entries without any locale's terms.
  doc.meta.lang = doc.meta.lang or doc.meta.locale or "en-US"
  return pandoc.Pandoc({}, { ["${SURVEYED}"] = pandoc.utils.references(doc) })
end
`;

/** The entries of a survey, in a form that Pandoc reads back unchanged. */
export const surveyedEntries = (survey: Element): Element[] =>
  referencesIn(survey).map((entry) => rewrite(entry, quoteName));

/** Pandoc looks for a particle in an inline family name that has none, unless the name is in quotation marks. */
function quoteName(name: Element): Element[] | undefined {
  if (!is("MetaMap", name) || !is("MetaString", name.c.family) || name.c["non-dropping-particle"]) return undefined;
  return [{ ...name, c: { ...name.c, family: { t: "MetaString", c: `"${name.c.family.c}"` } } }];
}
