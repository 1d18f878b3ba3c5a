// The unit tests' expected values are BibTeX's own.
import { test } from "vitest";
import { BUILT_IN_CASES, ERROR_CASES } from "../../bst/builtins.cases.js";
import { DATABASE, executing, LISTING_STYLE } from "../../bst/fixtures.js";
import { scratch } from "../../support/command.js";
import { expectSameAsBibtex } from "./oracle.js";

const doubled = (times: number) => `"x" ${"duplicate$ * ".repeat(times)}`;
const forEachCharacter = (body: string) => `{ i #128 < } { i int.to.chr$ 's := ${body} i #1 + 'i := } while$`;

test.each([
  ...BUILT_IN_CASES.map(([expression]) => `${expression} top$`),
  ...ERROR_CASES.map(([program]) => program),
  `${doubled(18)} 's := s text.length$ top$`,
  forEachCharacter("s width$ top$ s empty$ top$ s purify$ top$ s add.period$ top$"),
  forEachCharacter('"A" s * "B" * #1 "{f.}|{ll}" format.name$ top$ "a:" s * "B" * "t" change.case$ top$'),
  forEachCharacter(`"${"x".repeat(80)}" write$ s write$ "y" s * write$ newline$`),
])("BibTeX agrees on %s", (body) => expectSameAsBibtex(scratch(), { "style.bst": executing(body) }));

test.each([
  ["the sample", DATABASE],
  ["long titles", `@book{a, title = {${"word ".repeat(200)}}}\n`],
  ["entries that share the last line", "@book{a,}\n@book{b,} @book{c,}\n"],
  ["a broken macro", "@string{m = }\n@string{n = n # m}\n@book{a, title = m # n}\n"],
])("BibTeX agrees on %s", (_, database) =>
  expectSameAsBibtex(scratch(), { "style.bst": LISTING_STYLE, "data.bib": database }),
);
