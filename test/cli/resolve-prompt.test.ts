import { PassThrough } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { askWhich } from "../../src/cli/resolve-prompt.js";
import type { Candidate } from "../../src/resolve/index.js";

const [DOWN, UP, ENTER, CTRL_C] = ["\x1b[B", "\x1b[A", "\r", "\x03"];

const candidates: Candidate[] = [
  { score: 78, source: "Crossref", work: { title: "Foxes", author: ["Okafor, Ada", "Wu, Chen"], year: 2019 } },
  { score: 76, source: "Crossref", work: { title: "Foxes", editor: ["Berg, Bo"], publisher: "Sea" } },
];

async function press(...keys: string[]) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const reference = { input: "Foxes,\n2019", identifiers: {}, query: "", title: "" };
  const asked = askWhich(candidates, reference, { input, output });
  for (const key of keys) input.write(key);
  return { answer: await asked, screen: stripVTControlCharacters(String(output.read())) };
}

test("shows the reference and each candidate", async () => {
  expect((await press(ENTER)).screen).toMatch(
    /Which work is "Foxes, 2019"\?[^]*\[78\] Okafor et al\., 2019, Foxes[^]*\[76\] Berg, Foxes, Sea/,
  );
});

test.each([
  ["the first", [ENTER], candidates[0]],
  ["the second", [DOWN, ENTER], candidates[1]],
  ["no choice", [DOWN, DOWN, ENTER], "undecided"],
  ["none of them", [UP, ENTER], "none"],
  ["an interruption", [CTRL_C], "cancelled"],
])("the keys can give %s", async (_, keys, expected) => {
  expect((await press(...keys)).answer).toBe(expected);
});
