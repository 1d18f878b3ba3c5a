import { expect, test } from "vitest";
import { parseSyntax } from "../../src/index.js";

const outline = (text: string) =>
  parseSyntax(text).blocks.map(({ kind, start, end }) => [kind, text.slice(start, end)]);

test("every kind of block, in any case and either delimiter", () => {
  expect(outline('Hello @STRING(a = "x")@Preamble{a}\n@comment{@misc{no, a = 1}}@Book(k, t = a) bye')).toEqual([
    ["text", "Hello "],
    ["string", '@STRING(a = "x")'],
    ["preamble", "@Preamble{a}"],
    ["text", "\n"],
    ["comment", "@comment{@misc{no, a = 1}}"],
    ["entry", "@Book(k, t = a)"],
    ["text", " bye"],
  ]);
});

test("an entry has its fields and their parts, with offsets", () => {
  expect(parseSyntax('@Book{ k , Title = {a{b}} # "c{"}" # 12 # m,}').blocks).toEqual([
    {
      kind: "entry",
      type: "book",
      key: "k",
      keyStart: 7,
      start: 0,
      end: 45,
      problems: [],
      fields: [
        {
          name: "title",
          start: 11,
          end: 43,
          value: [
            { kind: "braced", text: "a{b}", start: 19, end: 25 },
            { kind: "quoted", text: 'c{"}', start: 28, end: 34 },
            { kind: "number", text: "12", start: 37, end: 39 },
            { kind: "macro", text: "m", start: 42, end: 43 },
          ],
        },
      ],
    },
  ]);
});

test.each([
  "write to ada@example.org (today)",
  "@ada said so",
  "% @misc{k, title = {Commented out}}",
  "use @article{key} for papers",
  "@@@",
])("%j is only text", (text) => expect(outline(text)).toEqual([["text", text]]));

test("a broken block has its problems, and they are diagnostics too", () => {
  const { blocks, diagnostics } = parseSyntax("@misc{k,\n  a = 1\n  b = 2}");
  expect(blocks[0]!.problems).toHaveLength(1);
  expect(diagnostics).toEqual([
    {
      severity: "error",
      code: "missing-comma",
      message: "A comma is missing before 'b'",
      key: "k",
      line: 3,
      column: 3,
    },
  ]);
});
