import { parse } from "../../src/index.js";

/** The citation of a `@misc` with these fields. */
export const misc = (fields: string) => parse(`@misc{k, ${fields}}`).citations[0]!;

/** The codes of an input's diagnostics, but for those that only say that an entry is a draft. */
export const problems = (input: string | Uint8Array) =>
  parse(input)
    .diagnostics.map(({ code }) => code)
    .filter((code) => code !== "missing-field" && code !== "unknown-type");
