export { BibwrightError, FormatError, ParseError, ResolverError, ValidationError } from "./errors.js";
