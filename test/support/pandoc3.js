#!/usr/bin/env node
// Pandoc 3, from pandoc-wasm, behind as much of the command line as the tests and the filter use. WebAssembly cannot
// start a process, so --filter is done here as Pandoc does it: JSON to the program's input, and back from its output.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { convert, query } from "pandoc-wasm";

const text = { type: "string" };
const flag = { type: "boolean" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...{ from: text, to: text, output: text, wrap: text, bibliography: text, csl: text },
    ...{ filter: text, "lua-filter": text, citeproc: flag, standalone: flag, version: flag },
  },
});
const {
  from = "markdown",
  to,
  output,
  wrap,
  standalone,
  bibliography,
  csl,
  citeproc,
  filter,
  "lua-filter": lua,
} = values;

const paths = readdirSync(".", { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
const files = Object.fromEntries(
  [...paths, lua ?? []].flat().map((path) => [basename(path), new Blob([readFileSync(path)])]),
);

function fail(message, status) {
  console.error(message);
  process.exit(status);
}

async function pandoc(options, input) {
  const result = await convert(options, input, files);
  if (result.stderr.includes("ERROR")) fail(result.stderr, 1);
  for (const { verbosity, pretty } of result.warnings) {
    if (verbosity === "WARNING") console.error(`[WARNING] ${pretty}`);
  }
  return result;
}

const version = await query({ query: "version" });
if (values.version) {
  console.log(`pandoc ${version}`);
  process.exit();
}

const filters = [citeproc && "citeproc", lua && basename(lua)].filter(Boolean);
let reading = { from, bibliography, csl, filters, "input-files": positionals.length > 0 ? positionals : undefined };
let input = positionals.length > 0 ? null : readFileSync(0, "utf8");
if (filter) {
  const { stdout } = await pandoc({ ...reading, to: "json" }, input);
  const env = { ...process.env, PANDOC_VERSION: version };
  const child = spawnSync(process.execPath, [filter, to], { input: stdout, env, stdio: ["pipe", "pipe", "inherit"] });
  if (child.status !== 0) fail(`Error running filter ${filter}`, 83);
  [reading, input] = [{ from: "json" }, child.stdout.toString()];
}
const result = await pandoc({ ...reading, to, wrap, standalone, "output-file": output }, input);
if (output) writeFileSync(output, await result.files[output].arrayBuffer().then(Buffer.from));
else process.stdout.write(result.stdout);
