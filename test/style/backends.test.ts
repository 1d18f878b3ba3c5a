import { describe, expect, test } from "vitest";
import { addPeriod, changeCase, formatBibliography, joinText } from "../../src/style/index.js";
import { toHtml, toLatex, toMarkdown, toText } from "../../src/style/index.js";
import { texToRich } from "../../src/text/from-tex.js";
import { miscs, render } from "./support.js";

const tex = (source: TemplateStringsArray) => texToRich(source.raw[0]!);

test("protected case, emphasis and math reach every output", () => {
  const title = changeCase(tex`The {DNA} Of \emph{E. coli} In $X^2$ Steps`, "sentence");
  expect(toHtml(title)).toBe('The DNA of <em>E. coli</em> in <span class="math">\\(X^2\\)</span> steps');
  expect(toHtml(title, { math: "text" })).toContain("X<sup>2</sup>");
  expect(toMarkdown(title)).toBe("The DNA of *E. coli* in $X^2$ steps");
  expect(toLatex(title)).toBe("The DNA of \\emph{E. coli} in $X^2$ steps");
  expect(toText(title)).toBe("The DNA of E. coli in X² steps");
});

test("operations on rich text", () => {
  expect(toText(joinText([["a"], [], ["b"]], "; "))).toBe("a; b");
  const ends = [tex`\emph{Why?}`, tex`$n!$`, ["“Go.”"], ["終。"], []];
  expect(ends.map((text) => toText(addPeriod(text)))).toEqual(["Why?", "n!.", "“Go.”", "終。", ""]);
  expect(toText(changeCase(tex`Ab {Cd} Ef`, "upper"))).toBe("AB Cd EF");
  expect(toText(changeCase(["iPhone Use And Vitamin D? the End"], "apa"))).toBe("iPhone use and vitamin D? The end");
});

test("HTML lists suit their labels", () => {
  const database = miscs("author = {Ada Ames}");
  const list = (style: "plain" | "alpha" | "apa") => render(database, { style, backend: "html" }).replaceAll("\n", "");
  expect(list("plain")).toBe('<ol class="bibliography"><li id="ref-k0">Ada Ames.</li></ol>');
  expect(list("alpha")).toBe('<dl class="bibliography"><dt id="ref-k0">[Ame]</dt><dd>Ada Ames.</dd></dl>');
  expect(list("apa")).toBe('<ul class="bibliography"><li id="ref-k0">Ames, A. (n.d.).</li></ul>');
  expect(toHtml(formatBibliography([]), { page: true, title: "<Ours>" })).toMatch(
    /^<!doctype html>[^]*<h1>&lt;Ours&gt;</,
  );
});

test("Markdown uses an element where stars would not work", () => {
  expect(toMarkdown(tex`\emph{(a)}b \textbf{c}`)).toBe("<em>(a)</em>b **c**");
  expect(toMarkdown(tex`CO$_2$ and $[a_1, b^*]$`)).toBe("CO$_ 2$ and $[a_1, b^\\ast ]$");
});

describe("LaTeX", () => {
  test.each([
    String.raw`$O(n \log n / \! \log\log n)$`,
    String.raw`$\frac{a_i^2}{\sqrt[3]{x'}} \leq \left( \mathbb{R}^\alpha \right]$`,
    String.raw`${"$"}{\rm H}_2 \mbox{ in \TeX}$`,
    String.raw`\TeX{} and \BibTeX{}`,
  ])("passes %s through", (source) => expect(toLatex(texToRich(source))).toBe(source));

  test.each([
    String.raw`\input{x}`,
    String.raw`$\input{x}$`,
    String.raw`$\mbox{\input{x}}$`,
    String.raw`$^^5cinput x$`,
    String.raw`\ensuremath{\csname input\endcsname x}`,
    String.raw`\mbox{\immediate\write18{x}}`,
    String.raw`\url{https://a.example/\input}`,
  ])("does not run %s", (source) => expect(toLatex(texToRich(source))).not.toMatch(/\\(input|write|csname)|\^\^/));

  test("broken math becomes text", () => expect(toLatex(tex`$x^a^b \left($`)).not.toContain("$"));

  test("commands can be allowed", () => {
    expect(toLatex(tex`$\R^2$ \pkg{x} \other{y}`, { allow: ["R", "\\pkg"] })).toBe("$\\R^2$ \\pkg{x} y");
  });

  test("labels", () => {
    const database = miscs("author = {Ada Ames and others}, year = 2001");
    expect(render(database, { style: "alpha", backend: "latex" })).toContain("\\bibitem[A\\textsuperscript{+}01]{k0}");
    expect(render(database, { style: "apa", backend: "latex" })).toContain("\\bibitem[{Ames et al.}, 2001]{k0}");
  });
});
