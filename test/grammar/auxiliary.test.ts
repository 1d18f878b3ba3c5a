import { expect, test } from "vitest";
import { parseAux } from "../../grammar/auxiliary.js";

const read = (text: string) =>
  parseAux(text).map(({ name, items }) => [name, ...items.map((it) => it.problem ?? it.text)]);

test("reads the commands that start a line, and nothing else", () => {
  const aux = "\\relax\n\\citation{a,*} \r\n \\citation{indented}\n\\bibcite{a}{1}\n\\@input{a,b.aux}\n\\bibdata{x,y}";
  expect(read(aux)).toEqual([
    ["citation", "a", "*"],
    ["@input", "a,b.aux"],
    ["bibdata", "x", "y"],
  ]);
});

test.each([
  ["\\citation{a,b", 'No "}"'],
  ["\\citation{a,b  \n}", 'No "}"'],
  ["\\citation{a, b}", "White space in argument"],
  ["\\citation{a,b}%", 'Stuff after "}"'],
])("keeps what comes before the fault in %j", (line, problem) => {
  expect(read(line)).toEqual([["citation", "a", problem]]);
});
