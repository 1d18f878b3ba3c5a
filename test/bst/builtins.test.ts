import { expect, test } from "vitest";
import { BUILT_INS } from "../../src/bst/compile.js";
import { BUILT_IN_CASES, ERROR_CASES } from "./builtins.cases.js";
import { execute, printed } from "./fixtures.js";

test("has BibTeX's 37 built-in functions", () => {
  expect(new Set(BUILT_INS).size).toBe(37);
});

test.each(BUILT_IN_CASES)("%s", (expression, value) => {
  expect(printed(`${expression} top$`)).toEqual([value]);
});

test.each(ERROR_CASES)("reports and survives %s", (program, lines) => {
  expect(printed(program)).toEqual(lines);
});

const [long, word] = ["x".repeat(90), "y".repeat(39)];

test.each([
  ["at the last space that fits", `"${word} ${word} z" write$ newline$`, `${word} ${word}\n  z\n`],
  ["after a word that is too long", `"${long}" write$ "   z" write$ newline$`, `${long}\n  z\n`],
  ["nowhere in a line with no space", `"${long}" write$ "z" write$ newline$`, `${long}z\n`],
  ["without blank or unended lines", `newline$ " " write$ newline$ "a " write$ newline$ "b" write$`, "\na\n"],
])("wraps %s", (_, program, output) => {
  expect(execute(program).output).toBe(output);
});
