import { dirname } from "node:path";
import type { BstSettings } from "../bst/run.js";
import type { EngineResult } from "../engine.js";
import { auxPathOf, runBibtex } from "./bibtex-run.js";
import { chooseEngine, type EngineChoice } from "./engines.js";

/** The options of `makeBibliography`. */
export interface MakeOptions extends BstSettings {
  /** `bstEngine` by default. Another is given the name in `\bibstyle` as its `style`, and `"latex"` as its `backend`. */
  engine?: EngineChoice;
}

/** What `makeBibliography` gives back. `output` is the .bbl. */
export interface MakeResult extends EngineResult {
  /** The .blg. */
  log: string;
  /** BibTeX's exit status: 2 after errors, and otherwise 0. */
  status: number;
}

/**
 * Writes the .bbl and .blg beside an .aux file, as BibTeX does, and also looks for styles and databases there.
 * Throws, and leaves an earlier .bbl alone, if the .aux file cannot be read or the style has to be stopped.
 */
export async function makeBibliography(auxPath: string, options: MakeOptions = {}): Promise<MakeResult> {
  const folders = [".", dirname(auxPath)];
  const engine = await chooseEngine(options.engine);
  const outcome = await runBibtex(auxPathOf(auxPath), { ...options, engine, folders });
  if ("fatal" in outcome) throw outcome.fatal;
  const { encoding, transcript } = outcome.run;
  return {
    output: encoding.toText(outcome.bbl),
    diagnostics: transcript.diagnostics(encoding.toText),
    log: encoding.toText(transcript.text()),
    status: outcome.status,
  };
}
