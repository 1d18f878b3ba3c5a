import { describe, expect, test } from "vitest";
import { FormatError } from "../../src/errors.js";
import { field, formatBibliography, names, nativeEngine, type NativeOptions } from "../../src/style/index.js";
import { entries, miscs, render } from "./support.js";

const snow = "@book{snow, author = {Jo Snow}, title = {Ice}, publisher = {P}, year = 2000}";
const citing = (note: string) => `@misc{a, author = {Ada Ames}, title = {T}, year = 2001, note = {${note}}} ${snow}`;
const problems = (database: string, options: NativeOptions = {}) =>
  nativeEngine.formatFromString(database, options).diagnostics;

test("LaTeX in the plain style by default, from databases that are read as one", () => {
  const { output } = nativeEngine.formatFromStrings(["@string{p = {Press}}", "@book{k, title = {T}, publisher = p}"]);
  expect(output).toBe(
    "\\begin{thebibliography}{1}\n\n\\bibitem{k}\n\\emph{T}.\n\\newblock Press.\n\n\\end{thebibliography}\n",
  );
});

describe("citations inside entries", () => {
  test.each([
    ["\\cite{snow}", "[2]", "(Snow, 2000)"],
    ["\\citet{SNOW}", "Snow [2]", "Snow (2000)"],
    ["\\textcite[p. 9]{snow}", "Snow [2, p. 9]", "Snow (2000, p. 9)"],
    ["\\citep[see][p. 9]{snow,a}", "[see 2, 1, p. 9]", "(see Snow, 2000; Ames, 2001, p. 9)"],
    ["\\citeauthor{snow} in \\citeyear{snow}", "Snow in 2000", "Snow in 2000"],
    ["\\emph{\\mbox{\\cite{gone}}}", "[gone?]", "(gone?)"],
  ])("%s", (command, numbered, authorYear) => {
    expect(render(citing(`Of~${command} too`), { citations: ["a"] })).toContain(`Of ${numbered} too.`);
    expect(render(citing(`Of~${command} too`), { labels: "author-year" })).toContain(`Of ${authorYear} too.`);
  });

  test.each([
    ["html", 'See [<a href="#ref-snow">2</a>]', '<li id="ref-snow">'],
    ["markdown", "See \\[[2](#ref-snow)\\]", '2. <a id="ref-snow"></a>Jo Snow'],
    ["latex", "See [\\hyperlink{cite.snow}{2}]", "\\bibitem{snow}"],
  ] as const)("are links in %s", (backend, link, anchor) => {
    const output = render(citing("See \\cite{snow}"), { backend, citations: ["a"] });
    expect(output).toContain(link);
    expect(output).toContain(anchor);
  });

  test("a child points to its parent, unless that is beyond the depth", () => {
    const database = `@inproceedings{c, author = {Ada Ames}, title = {T}, pages = 3, crossref = {p}}
      @proceedings{p, editor = {Bo Bell}, title = {B}, booktitle = {B}, year = 2001}`;
    expect(render(database, { citations: ["c"] })).toBe(
      "[1] Ada Ames. T. In Bell [2], page 3.\n[2] Bo Bell, editor. B, 2001.",
    );
    expect(render(database, { citations: ["c"], maxDepth: 1 })).toBe(
      "[1] Ada Ames. T. In Bo Bell, editor, B, page 3, 2001.",
    );
  });

  test("shared data is listed only when it is cited", () => {
    const database = "@xdata{x, publisher = {P}} @book{b, title = {T}, xdata = {x}}";
    const keys = (citations?: string[]) => entries(database, { citations, sort: "none" }).map(({ key }) => key);
    expect([keys(), keys(["b"]), keys(["x"])]).toEqual([["b"], ["b"], ["x"]]);
  });
});

describe("problems", () => {
  test("a draft is formatted, with one warning", () => {
    const list = formatBibliography([{ key: "d", type: "article", title: "Tides" }]);
    expect(list.entries[0]!.text).toEqual(["Tides", "."]);
    expect(list.diagnostics).toMatchObject([{ severity: "warning", code: "missing-field", key: "d" }]);
    expect(problems(snow.replace("publisher", "note"))).toMatchObject([{ code: "missing-field", line: 1 }]);
  });

  test("entries that are not listed give no warnings", () => {
    expect(problems(`${snow} @article{d, title = {T}}`, { citations: ["snow"] })).toEqual([]);
  });

  test("an unknown key or name suggests the near ones", () => {
    expect(problems(snow, { citations: ["snwo"] })[0]!.message).toContain("did you mean 'snow'?");
    expect(() => render(snow, { style: "plian" as "plain" })).toThrow("Unknown style 'plian'; did you mean 'plain'?");
    expect(() => render(snow, { backend: "constructor" as "text" })).toThrow(FormatError);
    expect(() => render(snow, { sort: 3 as never })).toThrow("Cannot use this number as a sort style");
  });

  test("text in place of a list is refused", () => {
    expect(() => formatBibliography(snow as never)).toThrow("Expected a list of citations");
    expect(() => render(snow, { citations: "snow" as never })).toThrow("is a list of keys");
  });

  test("a faulty style or part is named", () => {
    expect(() => render(snow, { style: {} as never })).toThrow("needs a 'template'");
    expect(() => render(snow, { style: { template: () => "text" as never } })).toThrow("The style failed on 'snow'");
    expect(() => render(snow, { style: { template: () => [undefined as never] } })).toThrow("failed on 'snow'");
    expect(() => field("titel" as never)).toThrow("Unknown property 'titel'; did you mean 'title'?");
    expect(() => field("author" as never)).toThrow('write names("author")');
    expect(() => names("authors" as never)).toThrow('takes "author" or "editor"');
    expect(() => render(miscs("", ""), { labels: () => ["x"] })).toThrow("1 labels for 2 entries");
  });
});
