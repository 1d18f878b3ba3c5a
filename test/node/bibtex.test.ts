import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { misc } from "../../src/index.js";
import { readBibtex, writeBibtex } from "../../src/node/bibtex.js";
import { scratch } from "../support/command.js";

const work = (title: string) => misc({ author: ["Smith, A."], title, year: 2024 });

test("writeBibtex drops repeats and makes keys unique, through a link too", async () => {
  const folder = scratch({ "real.bib": "old" });
  const link = join(folder, "link.bib");
  symlinkSync("real.bib", link);
  await writeBibtex([work("A"), work("A"), work("B")], link);
  expect((await readBibtex(link)).citations.map(({ key }) => key)).toEqual(["Smith.2024.a", "Smith.2024.b"]);
  expect([lstatSync(link).isSymbolicLink(), readdirSync(folder)]).toEqual([true, ["link.bib", "real.bib"]]);
});

test("a write that fails leaves the file as it was", async () => {
  const path = join(scratch({ "refs.bib": "old" }), "refs.bib");
  await expect(writeBibtex([work("A"), { ...work("B"), key: "a b" }], path)).rejects.toThrow("'key'");
  expect(readFileSync(path, "utf8")).toBe("old");
});

test("errors and diagnostics name the file", async () => {
  const path = join(scratch({ "refs.bib": "@misc{k" }), "refs.bib");
  expect((await readBibtex(path)).diagnostics[0]!.file).toBe(path);
  await expect(readBibtex(`${path}x`)).rejects.toThrow(`Cannot read ${path}x: there is no such file`);
});
