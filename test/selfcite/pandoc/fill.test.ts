import { expect, test } from "vitest";
import { citeItem, container, elementsOf, str, textOf, type Element } from "../../../src/selfcite/pandoc/ast.js";
import { fill } from "../../../src/selfcite/pandoc/fill.js";
import { STAND_IN } from "../../../src/selfcite/pandoc/library.js";

const standIn = container("Span", STAND_IN, [], "1");
const link = (target: string, ...content: Element[]) => ({ t: "Link", c: [["", [], []], content, [target, ""]] });
const filled = (tree: Element, text: Element[], unlisted: string[] = []) =>
  fill({ t: "Para", c: [tree] }, () => ({ items: [citeItem("a")], text, unlisted }));
const targets = (tree: Element) =>
  elementsOf(tree).flatMap(({ t, c }) => (t === "Link" ? (c as string[][])[2]![0] : []));

test("a citation is a link, but not within a link", () => {
  const text = [link("#ref-a", str("Ash"))];
  expect(targets(filled(standIn, text))).toEqual(["#ref-a"]);
  const inTitle = filled(link("https://example.org", standIn), text);
  expect([targets(inTitle), textOf(inTitle)]).toEqual([["https://example.org"], "Ash"]);
});

test("a citation that prints itself ends", () => {
  expect(textOf(filled(standIn, [str("On-"), standIn]))).toBe("On-[a]");
});

test("works that are not listed appear as their keys", () => {
  expect(textOf(filled(standIn, [str("Ash")], ["b", "c"]))).toBe("Ash [b, c]");
  expect(textOf(filled(standIn, []))).toBe("[a]");
});
