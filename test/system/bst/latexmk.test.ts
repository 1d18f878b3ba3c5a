import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, run, scratch } from "../../support/command.js";

const DOCUMENT = String.raw`\documentclass{article}
\begin{document}
See \cite{knuth}.
\include{chapter}
\bibliographystyle{alpha}
\bibliography{refs}
\end{document}
`;

const database = (year: number) => `
@book{knuth, author = {Donald E. Knuth}, title = {The {\\TeX}book}, publisher = {Addison-Wesley}, year = ${year}}
@book{lamport, author = {Leslie Lamport}, title = {A System}, publisher = {Addison-Wesley}, year = 1994}
`;

test.each([
  ["a .bst style", "", "."],
  ["a .bst style and an output folder", "", "build"],
  ["the native engine", "--engine native", "."],
])("latexmk builds with %s, and again after the database changes", async (_, flags, out) => {
  const cwd = scratch({
    "doc.tex": DOCUMENT,
    "chapter.tex": "And \\cite{lamport}.",
    "refs.bib": database(1984),
    latexmkrc: `$bibtex = '"${process.execPath}" "${bin("bibwright-bibtex")}" ${flags} %O %S';`,
  });
  const read = (name: string) => readFileSync(join(cwd, out, name), "latin1");
  async function build() {
    const { status, stdout, stderr } = await run(
      "latexmk",
      ["-pdf", "-interaction=nonstopmode", `-outdir=${out}`, "doc"],
      { cwd },
    );
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  }

  await build();
  expect(existsSync(join(cwd, out, "doc.pdf"))).toBe(true);
  expect(read("doc.blg")).toContain("(bibwright ");
  expect(read("doc.aux")).toContain("\\bibcite{knuth}{Knu84}");
  expect(read("doc.aux")).toContain("\\bibcite{lamport}{Lam94}");
  expect(read("doc.log")).not.toMatch(/Citation .* undefined/);

  expect(await build()).not.toContain("(bibwright ");

  writeFileSync(join(cwd, "refs.bib"), database(1986).replace("A System", "A Document Preparation System"));
  expect(await build()).toContain("(bibwright ");
  expect(read("doc.aux")).toContain("\\bibcite{knuth}{Knu86}");
});

test("finds TeX Live's files with kpsewhich, and gives it names as they are", async () => {
  const cwd = scratch({ "doc.aux": "\\citation{*}\n\\bibstyle{plain}\n\\bibdata{xampl,--version;>made}\n" });
  const { status, stdout } = await run(process.execPath, [bin("bibwright-bibtex"), "doc"], { cwd });
  expect(readFileSync(join(cwd, "doc.bbl"), "utf8")).toContain("\\bibitem{article-full}");
  expect(stdout).toMatch(/I couldn't open database file --version;>made\.bib[^]* and with kpsewhich/);
  expect({ status, made: existsSync(join(cwd, "made.bib")) }).toEqual({ status: 2, made: false });
});
