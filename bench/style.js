// tugboat.bib to HTML in the plain style, against Pybtex's Python engine: as commands, and as loaded libraries.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { nativeEngine } from "../dist/style.js";
import { bin, median, ms, printTable, scratchFolder, texFile, time, timeProcesses, times, verdict } from "./support.js";

const TARGET = 10;
const RUNS = 5;
const python = process.env.PYTHON ?? "/usr/bin/python3";

// Pybtex's command stops at the file's repeated fields, so its library is told to go on. Each run logs its own time.
const PYBTEX = `
import sys, time, pybtex, pybtex.errors, pybtex.backends.html, pybtex.style.formatting.plain
pybtex.errors.set_strict_mode(False)
database, output, log = sys.argv[1:]
start = time.perf_counter()
html = pybtex.format_from_file(database, style="plain", output_backend="html")
print(1000 * (time.perf_counter() - start), file=open(log, "a"))
print(html, file=open(output, "w", encoding="utf-8"))
`;

const database = texFile("tugboat.bib");
const folder = scratchFolder();
const [ourFile, theirFile, ourLog, theirLog] = ["ours.html", "theirs.html", "ours.log", "theirs.log"].map((name) =>
  join(folder, name),
);
const version = execFileSync(python, ["-c", "import pybtex; print(pybtex.__version__)"], { encoding: "utf8" }).trim();

/** The same steps as Pybtex's, timed from the same point: once the library is loaded. */
const BIBWRIGHT = `
  const { readFileSync, appendFileSync } = require("node:fs");
  const { nativeEngine } = require(${JSON.stringify(fileURLToPath(new URL("../dist/style.cjs", import.meta.url)))});
  const [database, log] = process.argv.slice(1);
  const start = performance.now();
  nativeEngine.formatFromString(readFileSync(database), { backend: "html" });
  appendFileSync(log, performance.now() - start + "\\n");`;

const [ourProcess, theirProcess] = timeProcesses(
  [
    [process.execPath, bin(), "render", database, "--style", "plain", "--page", "--output", ourFile],
    [python, "-c", PYBTEX, database, theirFile, theirLog],
    [process.execPath, "-e", BIBWRIGHT, database, ourLog],
  ],
  { runs: RUNS },
);
const logged = (log) => median(readFileSync(log, "utf8").trim().split("\n").slice(1).map(Number));

const ourCall = () => time(() => nativeEngine.formatFromString(readFileSync(database), { backend: "html" }));
const laterCall = median(Array.from({ length: RUNS + 1 }, ourCall).slice(1));

const count = (file, tag) => readFileSync(file, "utf8").split(tag).length - 1;
const [ourCount, theirCount] = [count(ourFile, "<li "), count(theirFile, "<dt>")];
if (ourCount !== theirCount) throw new Error(`bibwright wrote ${ourCount} entries, and Pybtex ${theirCount}`);

// The target is the engine's. The runs in which V8 has yet to compile it are shown against it, but do not fail the benchmark.
const reached = (isMet) => (isMet ? "met" : "not met");
const row = (name, [ours, theirs], judge = reached) => [
  name,
  ms(ours),
  ms(theirs),
  times(theirs / ours),
  judge(theirs / ours >= TARGET),
];
printTable(`Native styles: the ${ourCount} entries of tugboat.bib to HTML`, [
  ["Measured as", "bibwright", `Pybtex ${version}`, "Faster by", `Target of ${TARGET}×`],
  row("A call, after the first", [laterCall, logged(theirLog)], verdict),
  row("The first call in a process", [logged(ourLog), logged(theirLog)]),
  row("A whole process", [ourProcess, theirProcess]),
]);
