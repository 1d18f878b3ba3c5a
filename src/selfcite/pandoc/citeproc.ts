import type { Document } from "./ast.js";

/** What one run of Pandoc gives. */
export interface Run {
  document: Document;
  /** What Pandoc printed on standard error. */
  log: string;
}

/** Runs Pandoc's citeproc on a document, and after it the Lua filter with this source, if there is one. */
export type Citeproc = (document: Document, luaFilter?: string) => Promise<Run>;

/** The finished document, the log of the run that made it, and the filter's own warnings. */
export interface Filtered extends Run {
  warnings: string[];
}
