import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ValidationError } from "../errors.js";
import { decode, withoutByteOrderMark } from "../read/decode.js";
import { parse } from "../read/parse.js";
import { atLeastOne, isBibtex, referencesIn } from "../resolve/parse/references.js";
import type { Reference } from "../resolve/types.js";
import { readInput } from "./input.js";

/** A mistyped file name must not be sent to the services as a query. */
const FILE_NAME = /^(?!10\.\d{4}|doi:|https?:)(?:\S+\.(?:bib|bibtex|txt|text|md|ris|list|csv)|\.{0,2}\/\S*)$/i;

const isFile = (argument: string): boolean => argument === "-" || FILE_NAME.test(argument) || existsSync(argument);

/** The references in the command's arguments, each a file or a reference, and the preambles of any BibTeX. */
export async function readReferences(
  inputs: string[],
  output: string | undefined,
): Promise<{ references: Reference[]; preamble: string }> {
  const references: Reference[][] = [];
  const preambles: string[] = [];
  for (const input of inputs.length > 0 ? inputs : ["-"]) {
    const file = isFile(input) ? input : undefined;
    const text = file ? withoutByteOrderMark(decode(await readInput(file)).text) : input;
    if (text.includes("\0")) throw new ValidationError(`${input} is not text; give a list of references or BibTeX`);
    references.push(referencesIn(text, file === "-" ? undefined : file));
    if (!isBibtex(text)) continue;
    const { preamble, diagnostics } = parse(text);
    if (preamble) preambles.push(preamble);
    if (
      file &&
      output &&
      resolve(file) === resolve(output) &&
      diagnostics.some(({ severity }) => severity === "error")
    ) {
      throw new ValidationError(
        `${file} has errors, so it is not overwritten; see them with 'bibwright check', or name another output`,
      );
    }
  }
  return { references: atLeastOne(references.flat()), preamble: preambles.join("\n") };
}
