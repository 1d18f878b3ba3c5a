import { expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { convert, type Job } from "../../src/playground/convert.js";

const text = "@book{a, author = {Ada Ash}, title = {<b>Bold</b>}, publisher = {P}, year = 2001}";
const output = (job: Partial<Job>) => convert({ text, view: "bibliography", style: "plain", ...job }).output;

test("a bibliography has its style's labels, and the user's text escaped", () => {
  const html = expect.not.stringContaining("<b>");
  expect(output({})).toMatchObject({ entries: [{ key: "a", label: "1", html }], page: html });
  expect(output({ style: "alpha" })).toMatchObject({ entries: [{ label: "Ash01" }] });
  expect(output({ style: "apa" })).toMatchObject({ entries: [{ label: "" }] });
});

test("clean BibTeX loses nothing, the preamble included", () => {
  const source = String.raw`@preamble{"\def\x{y}"} ${text} @odd{b, colour = {red}}`;
  const [before, after] = [parse(source), parse(output({ text: source, view: "bib" }).text)];
  expect([after.citations, after.preamble]).toEqual([before.citations, before.preamble]);
});

test("no references, or a failure, give a notice", () => {
  expect(output({ text: "" }).view).toBe("notice");
  expect(output({ style: "nope" as Job["style"] })).toEqual({ view: "notice", text: expect.stringContaining("nope") });
});
