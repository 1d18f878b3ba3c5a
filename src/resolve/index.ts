export { BibwrightError, FormatError, ParseError, ResolverError, ValidationError } from "../errors.js";
export { UnresolvedError } from "./errors.js";

export { resolveReferences, type Resolution } from "./resolve.js";
export { parseReferences, type ResolveInput } from "./parse/references.js";
export { enrichMatch, identifyReference } from "./resolve.js";
export { formatCitations, type Formatted } from "./format.js";
export { parseTemplate, type Template, type TemplateField, type TemplateName } from "./enrich/templates.js";

export type { Enriched } from "./enrich/enrich.js";
export type { Cache, CachedReply } from "./http/cache.js";
export type { Choose, Fetch, NameLookup, ResolveOptions } from "./options.js";
export type { Client, Limits, Lookup, Reply, Source } from "./source.js";
export type { Candidate, Failure, FailureCode, Identifiers, Match, Reference, Report, Success, Work } from "./types.js";
