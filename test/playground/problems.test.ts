import { Text } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { spanOf } from "../../src/playground/problems.js";

test("the word, value or head of an entry at a place is underlined", () => {
  const doc = Text.of(["@book{key,", '  title = {Two words} # macro # "q r",']);
  const underlined = (line: number, column: number) => {
    const { from, to } = spanOf(doc, { line, column });
    return doc.sliceString(from, to);
  };
  expect([
    underlined(1, 1),
    underlined(1, 11),
    underlined(2, 3),
    underlined(2, 11),
    underlined(2, 25),
    underlined(2, 33),
  ]).toEqual(["@book{key", ",", "title", "{Two words}", "macro", '"q r"']);
});

test("any place gives a span within the text", () => {
  fc.assert(
    fc.property(fc.array(fc.string(), { minLength: 1 }), fc.nat(15), fc.nat(15), (lines, line, column) => {
      const doc = Text.of(lines);
      const { from, to } = spanOf(doc, { line, column });
      return 0 <= from && from <= to && to <= doc.length;
    }),
  );
});
