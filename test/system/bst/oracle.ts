import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { runBibtex } from "../../../src/node/bibtex-run.js";

/** The files of one run, as Latin-1. `doc.aux` may be left out, and then cites all of `data.bib` in `style.bst`. */
export type Files = Record<string, string>;

/** The end of an .aux file that uses `style.bst` and `data.bib`. */
export const STYLE_AND_DATA = "\\bibstyle{style}\n\\bibdata{data}\n";

/** Leaves out where the two differ on purpose: the banner, our hints, and BibTeX's lower-casing of quoted lines. */
const comparable = (log: string) =>
  log
    .split("\n")
    .filter((line) => !/^(This is BibTeX|I looked )/.test(line))
    .map((line) => (line.startsWith(" : ") ? line.toLowerCase() : line));

/** Runs real BibTeX and ours in a folder, and expects the same .bbl, exit status and messages. */
export async function expectSameAsBibtex(folder: string, files: Files, minCrossrefs = 2) {
  const all = { "doc.aux": `\\citation{*}\n${STYLE_AND_DATA}`, "data.bib": "", ...files };
  for (const [name, content] of Object.entries(all)) writeFileSync(join(folder, name), content, "latin1");
  const [aux, bbl] = [join(folder, "doc.aux"), join(folder, "doc.bbl")];

  const args = [`-min-crossrefs=${minCrossrefs}`, aux];
  const env = { ...process.env, openout_any: "a" };
  const real = spawnSync("bibtex", args, { cwd: folder, env, encoding: "latin1", timeout: 3000, maxBuffer: 1 << 26 });
  if (real.error && !real.signal) throw real.error;
  // Where BibTeX itself crashes or hangs there is nothing to compare. fast-check fails a property in which that is common.
  fc.pre(real.status === 0 || real.status === 2);
  const wanted = { status: real.status, bbl: readFileSync(bbl, "latin1"), log: comparable(real.stdout) };
  rmSync(bbl);

  const { status, run } = await runBibtex(aux, { minCrossrefs, folders: [folder] });
  expect({ status, bbl: readFileSync(bbl, "latin1"), log: comparable(run.transcript.text("detail")) }).toEqual(wanted);
}
