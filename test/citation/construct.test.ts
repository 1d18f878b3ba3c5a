import { expect, test } from "vitest";
import { article, book, draft, equals, isComplete, summary, thesis, ValidationError } from "../../src/index.js";

const fields = {
  author: ["Gavin Huttley"],
  title: "diverse-seq",
  journal: "JOSS",
  year: 2025,
  volume: 10,
  pages: "1-9",
};

test("a constructor normalises, and generates the key", () => {
  expect(
    article({ ...fields, title: " a\n e\u0301 ", number: "110", doi: "https://doi.org/10.1/x", note: "" }),
  ).toStrictEqual({
    ...fields,
    type: "article",
    key: "Huttley.2025",
    author: ["Huttley, Gavin"],
    title: "a é",
    number: 110,
    pages: "1–9",
    doi: "10.1/x",
  });
});

test.each([
  [{ volume: undefined }, "Article requires 'volume'; received undefined"],
  [{ title: " " }, `Article requires 'title'; received " "`],
  [{ author: [] }, "Article requires 'author'; received []"],
  [{ pages: undefined }, "Article requires 'pages' or 'articleNumber'; received undefined"],
  [{ year: "2025" }, `Article requires 'year' to be an integer of four digits at most; received "2025"`],
  [{ month: 13 }, "Article requires 'month' to be an integer from 1 to 12; received 13"],
  [{ author: "Huttley" }, `Article requires 'author' to be an array of names; received "Huttley"`],
  [{ key: "two words" }, "Article requires 'key' to be a string in NFC without spaces"],
  [{ file: "a{b" }, "Article requires 'file' to have braces that match"],
  [{ extra: { x: "}" } }, "Article requires 'extra.x' to be TeX source with braces that match"],
  [{ jurnal: "x" }, "A citation has no 'jurnal'; did you mean 'journal'?"],
])("%j is refused", (change, message) => {
  const build = () => article({ ...fields, ...change } as never);
  expect(build).toThrow(ValidationError);
  expect(build).toThrow(message);
});

test("an edited volume needs no author, and a thesis needs its degree", () => {
  expect(book({ editor: ["Bolt, L."], title: "T", publisher: "P", year: 2004 }).key).toBe("Bolt.2004");
  expect(() => thesis({ author: ["A"], title: "T", year: 1, school: "S" } as never)).toThrow(
    "Thesis requires 'thesisType'",
  );
});

test("a draft is complete once it has all that its type requires", () => {
  expect(isComplete(draft({ type: "article", title: "T" }))).toBe(false);
  expect(isComplete(draft({ type: "patent", ...fields }))).toBe(false);
  expect(isComplete(draft({ type: "article", ...fields }))).toBe(true);
});

test("a property takes the place of the value that did not fit", () => {
  expect(draft({ type: "misc", key: "k", year: 2021, extra: { year: "in press" } })).toStrictEqual({
    type: "misc",
    key: "k",
    year: 2021,
  });
});

test("equals compares by value, in any order, without key and app", () => {
  const one = article({ ...fields, extra: { a: "1", b: "2" } });
  expect(equals(one, article({ ...fields, key: "other", app: "tool", extra: { b: "2", a: "1" } }))).toBe(true);
  expect(equals(one, { ...one, note: undefined })).toBe(true);
  expect(equals(one, { ...one, author: ["Huttley, G."] })).toBe(false);
  expect(equals(one, { ...one, extra: { a: "1" } })).toBe(false);
});

test("summary is one line", () => {
  expect(summary(article(fields))).toBe("Huttley (2025). diverse-seq. JOSS.");
  expect(summary(article({ ...fields, author: ["van Dijk, A", "B", "C"], app: "tool" }))).toBe(
    "tool: van Dijk et al. (2025). diverse-seq. JOSS.",
  );
  expect(summary(draft({ type: "misc", key: "bare" }))).toBe("bare");
});
