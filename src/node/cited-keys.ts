import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseAux } from "../../grammar/auxiliary.js";
import { readBytes } from "./files.js";

/** biblatex cites this entry of its own to pass options to BibTeX. */
const BIBLATEX_CONTROL = "biblatex-control";

/** The keys that a LaTeX document cites, each once and in order, with `"*"` for `\nocite{*}`. */
export async function citedKeys(auxPath: string): Promise<string[]> {
  const keys = new Set<string>();
  const visited = new Set<string>();

  async function visit(path: string): Promise<void> {
    if (visited.has(resolve(path))) return;
    visited.add(resolve(path));
    for (const { name, items } of parseAux((await readBytes(path)).toString())) {
      for (const { text } of items) {
        if (name === "citation" || name === "abx@aux@cite") keys.add(text);
        if (name !== "@input") continue;
        // Like LaTeX, pass over the file of a chapter that has not been typeset yet.
        const nested = [resolve(dirname(auxPath), text), resolve(text)].find((place) => existsSync(place));
        if (nested) await visit(nested);
      }
    }
  }

  await visit(auxPath);
  return [...keys].filter((key) => key !== "" && key !== BIBLATEX_CONTROL);
}
