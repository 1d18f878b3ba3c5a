import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { BibwrightError, messageOf } from "../errors.js";
import { auxPathOf, BANNER, runBibtex, STATUS } from "../node/bibtex-run.js";
import { chooseEngine } from "../node/engines.js";
import { parseBibtexFlags, type BibtexFlags } from "./bibtex-flags.js";
import { bibtexUsage } from "./bibtex-usage.js";

/** A run is over too soon to repay V8 for optimising at its usual depth, which would take a quarter of the work. */
const SHALLOW_INLINING = "--max-inlined-bytecode-size-cumulative=200";

function flagsOf(command: string, args: readonly string[]): BibtexFlags {
  try {
    return parseBibtexFlags(args);
  } catch (error) {
    throw new BibwrightError(`${messageOf(error)}.\nTry \`${command} --help' for more information.`);
  }
}

/** `bibwright bibtex` and `bibwright-bibtex`. Like BibTeX, they print everything on standard output. */
export async function bibtexCommand(command: string, args: readonly string[]): Promise<void> {
  const { documents, help, version, terse, engine, ...settings } = flagsOf(command, args);
  if (help || version) {
    process.stdout.write(help ? bibtexUsage(command) : `${BANNER.replace("This is ", "")}\n`);
    return;
  }
  const auxPath = auxPathOf(documents[0]!);
  if (!existsSync(auxPath)) {
    process.stdout.write(`I couldn't open file name \`${auxPath}'\nThere is no ${resolve(auxPath)}; run LaTeX first\n`);
    process.exitCode = STATUS.usage;
    return;
  }

  setFlagsFromString(SHALLOW_INLINING);
  const { run, status } = await runBibtex(auxPath, { ...settings, engine: await chooseEngine(engine) });
  process.exitCode = status;
  const shown = terse ? run.transcript.text("detail", "progress") : run.transcript.text("detail");
  process.stdout.write(run.encoding.toBytes(shown));
}
