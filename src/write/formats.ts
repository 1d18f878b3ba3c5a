import type { Draft } from "../citation/types.js";
import { FormatError } from "../errors.js";
import { serialise, type SerialiseOptions } from "./bibtex.js";
import { toJson } from "./json.js";
import { toCsl } from "./to-csl.js";
import { toTypeScript } from "./typescript.js";

export const OUTPUT_FORMATS = ["bib", "ts", "json", "csl"] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** Citations as the text of a file in one of the formats. */
export function writeAs(format: OutputFormat, citations: readonly Draft[], options: SerialiseOptions = {}): string {
  switch (format) {
    case "bib":
      return serialise(citations, options);
    case "ts":
      return toTypeScript(citations, options);
    case "json":
      return toJson(citations, options);
    case "csl":
      return `${JSON.stringify(toCsl(citations), null, 2)}\n`;
    default:
      throw new FormatError(`Unknown format '${String(format)}'; use ${OUTPUT_FORMATS.join(", ")}`);
  }
}
