const WORK = ["author", "title", "year"] as const;
const VOLUME = [["author", "editor"], "title", "year"] as const;

/** Each complete type: its constructor, and what it requires. An inner list asks for one of its members. */
export const ENTRY_TYPES = {
  article: { name: "article", requires: [...WORK, "journal", "volume", ["pages", "articleNumber"]] },
  book: { name: "book", requires: [...VOLUME, "publisher"] },
  booklet: { name: "booklet", requires: WORK },
  collection: { name: "collection", requires: VOLUME },
  dataset: { name: "dataset", requires: WORK },
  inbook: { name: "inBook", requires: [...VOLUME, "publisher", ["chapter", "pages"]] },
  incollection: { name: "inCollection", requires: [...WORK, "booktitle", "publisher"] },
  inproceedings: { name: "inProceedings", requires: [...WORK, "booktitle"] },
  manual: { name: "manual", requires: WORK },
  misc: { name: "misc", requires: WORK },
  online: { name: "online", requires: [...WORK, ["url", "doi", "eprint"]] },
  proceedings: { name: "proceedings", requires: VOLUME },
  software: { name: "software", requires: WORK },
  techreport: { name: "techReport", requires: [...WORK, "institution"] },
  thesis: { name: "thesis", requires: [...WORK, "school", "thesisType"] },
  unpublished: { name: "unpublished", requires: [...WORK, "note"] },
} as const;
