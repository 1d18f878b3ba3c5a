export { fromBibtex, parse, parseSyntax, type ParseOptions, type ParseResult } from "./read/parse.js";
export { parseStream, type StreamOptions } from "./read/stream.js";
export { parseName } from "./text/name-list.js";

export { bibliography, serialise, serialise as serialize, type SerialiseOptions } from "./write/bibtex.js";
export { edit, type Changes } from "./write/edit.js";
export { format, type FormatOptions } from "./write/format.js";
export { fromCsl } from "./write/from-csl.js";
export { fromJson, toJson } from "./write/json.js";
export { toCsl } from "./write/to-csl.js";
export { toTypeScript } from "./write/typescript.js";

export {
  article,
  book,
  booklet,
  collection,
  dataset,
  draft,
  inBook,
  inCollection,
  inProceedings,
  manual,
  misc,
  online,
  proceedings,
  software,
  techReport,
  thesis,
  unpublished,
} from "./citation/construct.js";
export { isComplete } from "./citation/complete.js";
export { equals } from "./citation/equals.js";
export { assignUniqueKeys, generateKey } from "./citation/keys.js";
export { cite } from "./citation/plugins.js";
export { summary } from "./citation/summary.js";
export { withSelfCitations } from "./selfcite/follow.js";

export { BibwrightError, FormatError, ParseError, ResolverError, ValidationError } from "./errors.js";

export type { Block, Field, Part } from "../grammar/bib/syntax.js";
export type { Citation, CitationType, Draft } from "./citation/types.js";
export type { Diagnostic, DiagnosticCode } from "./diagnostic.js";
export type { Name } from "./text/names.js";
export type { CslItem } from "./write/csl.js";
