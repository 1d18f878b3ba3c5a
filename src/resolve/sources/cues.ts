// Signs, in a reference, of the kind of work that it means. A false cue costs one request.
import type { Reference } from "../types.js";

const cue =
  (pattern: RegExp, ...types: string[]) =>
  ({ query, entry }: Reference): boolean =>
    pattern.test(query) || types.includes(entry?.type ?? "");

/** A preprint. */
export const isPreprint = cue(/\b(?:arxiv|preprint|e-?print|corr)\b/i, "unpublished");

/** A work in medicine or biology. */
export const isBiomedical = cue(
  /\b(?:pubmed|medline|lancet|bmj|jama|nejm|n engl j|med|medic\w+|clin\w*|patients?|disease\w*|syndrome|cancer\w*|tumou?r\w*|\w*therap\w+|cells?|cellular|genes?|genom\w+|genetic\w*|protein\w*|vir(?:us|al)\w*|bacteri\w+|infect\w+|immun\w+|vaccin\w+|surg\w+|biochem\w*|biol|neuro\w+|cardi\w+|pharma\w+|epidemi\w+|health|covid|dna|rna|drugs?)\b/i,
);

/** A data set. */
export const isDataset = cue(
  /\b(?:data ?sets?|data (?:from|for)|zenodo|dryad|figshare|dataverse|pangaea|datacite)\b/i,
  "dataset",
);

/** A program. */
export const isSoftware = cue(
  /\b(?:github|software|source code|(?:r|python) (?:package|library)|version \d|v\d+\.\d)/i,
  "software",
);

/** A thesis. */
export const isThesis = cue(
  /\b(?:thesis|dissertation|diss|ph\.? ?d|doctoral|m\.?sc|th[eè]se de|tesis|doktorarbeit)\b/i,
  "thesis",
);

/** A book. */
export const isBook = cue(
  /\b(?:isbn|(?<!in )press|publish\w+|verlag|books?|edition|edn|\d(?:st|nd|rd|th) ed|springer|wiley|elsevier|routledge|o['’]reilly|addison|mcgraw|prentice|pearson|penguin|chapman|macmillan|blackwell|norton|kaufmann|sage|dover)\b/i,
  "book",
);
