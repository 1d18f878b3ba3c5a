// The built package's types, as a user's compiler sees them.
import { expect, test } from "vitest";
import { parse, toTypeScript } from "../../src/index.js";
import { examples } from "../support/examples.js";
import { project, typeErrors } from "../support/typescript.js";

test("the types are exact: each line marked as an error is one, and no other", async () => {
  const use = `
    import { article, book, isComplete, parse, thesis, type Citation } from "bibwright";
    import citations, { byKey, type CitationKey } from "./refs.js";

    const work = { author: ["A"], title: "T", year: 2020 };
    article({ ...work, journal: "J", volume: 1, pages: "1" }).volume satisfies number | string;
    article({ ...work, journal: "J", volume: 1, articleNumber: "e1", key: "k" }).key satisfies "k";
    book({ editor: ["E"], title: "T", year: 2020, publisher: "P" }) satisfies Citation<"book">;
    // @ts-expect-error no volume
    article({ ...work, journal: "J", pages: "1" });
    // @ts-expect-error neither pages nor an article number
    article({ ...work, journal: "J", volume: 1 });
    // @ts-expect-error neither author nor editor
    book({ title: "T", year: 2020, publisher: "P" });
    // @ts-expect-error no such degree
    thesis({ ...work, school: "S", thesisType: "bachelor" });
    // @ts-expect-error no such field
    book({ ...work, publisher: "P", publsher: "P" });

    for (const entry of parse("").citations) {
      // @ts-expect-error a draft may have no title
      entry.title satisfies string;
      if (isComplete(entry) && entry.type === "article") entry.journal satisfies string;
    }

    byKey["a"].publisher satisfies string;
    citations[1].key satisfies "7";
    "7" satisfies CitationKey;
    // @ts-expect-error no such key
    "absent" satisfies CitationKey;
    // @ts-expect-error no such key
    byKey["absent"];`;
  const { citations } = parse("@book{a, author = {A}, title = {T}, year = 1, publisher = {P}} @patent{7} @misc{7}");
  const folder = project({ "use.ts": use, "refs.ts": toTypeScript(citations), "none.ts": toTypeScript([]) });
  expect(await typeErrors(folder)).toBe("");
});

test("the manual's examples compile", async () => {
  const files = examples.map(({ place, code }) => [`${place.replace(/\W/g, "-")}.ts`, `${code}\nexport {};`]);
  expect(await typeErrors(project(Object.fromEntries(files)), { types: ["node"], skipLibCheck: true })).toBe("");
});
