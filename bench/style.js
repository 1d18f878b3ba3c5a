// tugboat.bib to HTML in the plain style, against Pybtex's Python engine. Whole processes are timed.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bin, ms, printTable, scratchFolder, texFile, timeProcesses, times, verdict } from "./support.js";

const TARGET = 10;
const python = process.env.PYTHON ?? "/usr/bin/python3";

// Pybtex's command stops at the file's repeated fields, so its library is told to go on.
const PYBTEX = `
import sys, pybtex, pybtex.errors
pybtex.errors.set_strict_mode(False)
html = pybtex.format_from_file(sys.argv[1], style="plain", output_backend="html")
open(sys.argv[2], "w", encoding="utf-8").write(html)
`;

const database = texFile("tugboat.bib");
const folder = scratchFolder();
const [ourFile, theirFile] = ["bibwright.html", "pybtex.html"].map((name) => join(folder, name));
const version = execFileSync(python, ["-c", "import pybtex; print(pybtex.__version__)"], { encoding: "utf8" }).trim();

const [ours, theirs] = timeProcesses(
  [
    [process.execPath, bin(), "render", database, "--style", "plain", "--page", "--output", ourFile],
    [python, "-c", PYBTEX, database, theirFile],
  ],
  { runs: 3 },
);

const count = (file, tag) => readFileSync(file, "utf8").split(tag).length - 1;
const [ourCount, theirCount] = [count(ourFile, "<li "), count(theirFile, "<dt>")];
if (ourCount !== theirCount) throw new Error(`bibwright wrote ${ourCount} entries, and Pybtex ${theirCount}`);

printTable("Native styles: tugboat.bib to HTML", [
  ["Entries", "bibwright", `Pybtex ${version}`, "Faster by", `Target of ${TARGET}×`],
  [ourCount, ms(ours), ms(theirs), times(theirs / ours), verdict(theirs / ours >= TARGET)],
]);
