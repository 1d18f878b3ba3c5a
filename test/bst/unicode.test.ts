import { expect, test } from "vitest";
import { bstEngine } from "../../src/bst/index.js";
import { BUILT_IN_CASES } from "./builtins.cases.js";
import { execute, LISTING_STYLE, printed } from "./fixtures.js";

const value = (expression: string) => printed(`${expression} top$`, { unicode: true });

test.each([
  ['"Émile Żola" #1 "{f.~}{ll}" format.name$', "É.~Żola"],
  ['"E\u0301mile 𠮷田 X" #1 "{f.}" format.name$', "E\u0301.~𠮷."],
  ['"Øystein Åge Ås" #1 "{vv}|{ll}" format.name$', "|Ås"],
  ['"Лев фон Толстой" #1 "{f}|{vv}|{ll}" format.name$', "Л|фон|Толстой"],
  ['"Über ÄRGER: Ça {Ö}" "t" change.case$', "Über ärger: Ça {Ö}"],
  ['"straße é" "u" change.case$', "STRASSE É"],
  ['"Šťastný" #3 text.prefix$', "Šťa"],
  ['"é𠮷e\u0301" text.length$', "3"],
  ['"a𠮷e\u0301b" #-2 #2 substring$', "𠮷e\u0301"],
  ['"“Gödel”–Escher" purify$', "Gödel Escher"],
  ['"é" width$', "444"],
  ['"é" chr.to.int$ int.to.chr$', "é"],
])("%s", (expression, result) => {
  expect(value(expression)).toEqual([result]);
});

test("agrees with BibTeX on ASCII", () => {
  for (const [expression, result] of BUILT_IN_CASES) expect(value(expression)).toEqual([result]);
});

test("is off by default, so that an initial is one byte", () => {
  expect([...execute('"Zola, Émile" #1 "{f}" format.name$ write$ newline$').bytes]).toEqual([0xc3, 0x0a]);
});

test("sorts accented letters with plain ones, and other scripts in their own order", () => {
  const titles = ["eb", "éb", "ec", "łb", "m", "øa", "z", "άλφα", "βήτα", "ежи", "ёлка", "жук"];
  const database = titles.toReversed().map((title, at) => `@book{k${at}, title = {${title}}}\n`);
  const { output } = bstEngine.formatFromString(database.join(""), { style: LISTING_STYLE, unicode: true });
  expect(output.match(/(?<=<).*(?=>)/g)!.slice(titles.length)).toEqual(titles.toReversed());
});

test("turns a Latin-1 database into UTF-8", () => {
  const database = Buffer.from("@book{a, title = {Caf\xe9}}", "latin1");
  const { bytes } = bstEngine.formatFromString(database, { style: LISTING_STYLE, unicode: true });
  expect(Buffer.from(bytes).toString()).toContain("<Café>");
});
