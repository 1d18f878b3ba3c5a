import { join } from "node:path";
import { expect, test } from "vitest";
import { citedKeys } from "../../src/node/cited-keys.js";
import { scratch } from "../support/command.js";

const keysOf = (files: Record<string, string>) => citedKeys(join(scratch(files), "doc.aux"));

test("lists keys once, in order, through nested files", async () => {
  const keys = await keysOf({
    "doc.aux": "\\relax\n\\citation{b,a}\n\\@input{ch/one.aux}\n\\@input{unwritten.aux}\n\\citation{*}\n",
    "ch/one.aux": "\\citation{Müller,a}\r\n\\@input{doc.aux}\r\n",
  });
  expect(keys).toEqual(["b", "a", "Müller", "*"]);
});

test("reads both forms of biblatex's citations", async () => {
  const aux = "\\citation{biblatex-control}\n\\abx@aux@cite{0}{new}\n\\abx@aux@cite{old}\n\\abx@aux@cite{1984}\n";
  expect(await keysOf({ "doc.aux": aux })).toEqual(["new", "old", "1984"]);
});

test("names a missing file", async () => {
  await expect(keysOf({})).rejects.toThrow(/Cannot read .*doc\.aux/);
});
