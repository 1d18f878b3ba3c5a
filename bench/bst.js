// bibwright-bibtex against BibTeX and Pybtex, as whole processes, on tugboat.bib and on ten copies of it.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bin, ms, printTable, scratchFolder, texFile, timeProcesses, times, verdict } from "./support.js";

const STYLES = ["plain", "plainnat"];
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

const cwd = scratchFolder();

const tugboat = readFileSync(texFile("tugboat.bib"), "latin1");
const copy = (number) => tugboat.replace(/^@(?!string|preamble)\w+\{[^,\n]+/gim, `$&-${number}`);
writeFileSync(join(cwd, "once.bib"), tugboat, "latin1");
writeFileSync(join(cwd, "tenfold.bib"), Array.from({ length: 10 }, (_, number) => copy(number)).join(""), "latin1");
for (const style of STYLES) copyFileSync(texFile(`${style}.bst`), join(cwd, `${style}.bst`));

const PROGRAMS = {
  ours: [process.execPath, bin("bibwright-bibtex")],
  bibtex: ["bibtex"],
  pybtex: [PYTHON, "-m", "pybtex"],
};

/** The median time of each program. Each has a document of its own, so that its .bbl can be checked. */
function measure(names, style, database, runs) {
  const commands = names.map((name) => {
    writeFileSync(join(cwd, `${name}.aux`), `\\citation{*}\n\\bibstyle{${style}}\n\\bibdata{${database}}\n`);
    writeFileSync(join(cwd, `${name}.bbl`), "");
    return [...PROGRAMS[name], `${name}.aux`];
  });
  // plainnat.bst runs out of letters for so many works of one author and year, and BibTeX then exits with 2.
  const medians = timeProcesses(commands, { cwd, runs, worstStatus: 2 });
  const bbl = (name) => readFileSync(join(cwd, `${name}.bbl`), "latin1");
  for (const name of names) {
    if (!bbl(name).includes("\\end{thebibliography}")) throw new Error(`${name} did not finish`);
  }
  if (names.includes("bibtex") && bbl("ours") !== bbl("bibtex")) {
    throw new Error(`The .bbl of ${style} is not BibTeX's`);
  }
  return medians;
}

const rows = [["Style", "Database", "Peer", "bibwright", "Peer's time", "Ratio", "Target", "Result"]];
for (const style of STYLES) {
  const row = (database, peer, pair, ...rest) => rows.push([style, database, peer, ...pair.map(ms), ...rest]);

  const once = measure(["ours", "bibtex"], style, "once", 9);
  const slower = once[0] / once[1];
  row("tugboat.bib", "BibTeX", once, `${times(slower)} the time`, "at most 4×", verdict(slower <= 4));

  const python = measure(["ours", "pybtex"], style, "once", 3);
  const faster = python[1] / python[0];
  row("tugboat.bib", "Pybtex", python, `${times(faster)} as fast`, "at least 5×", verdict(faster >= 5));

  // This one is an aim, so missing it does not fail the run.
  const tenfold = measure(["ours", "bibtex"], style, "tenfold", 3);
  const level = tenfold[0] / tenfold[1];
  row("ten copies", "BibTeX", tenfold, `${times(level)} the time`, "aim: 1×", level <= 1 ? "met" : "not met");
}
printTable("Running .bst styles", rows);
