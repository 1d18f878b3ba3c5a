import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  article,
  draft,
  fromCsl,
  fromJson,
  parse,
  serialise,
  serialize,
  thesis,
  toCsl,
  toJson,
  toTypeScript,
} from "../../src/index.js";

const huttley = article({
  author: ["Huttley, Gavin", "Caley, Katherine"],
  title: "diverse-seq",
  journal: "Journal of Open Source Software",
  year: 2025,
  volume: 10,
  number: 110,
  pages: "7765",
  doi: "10.21105/joss.07765",
  url: "https://doi.org/10.21105/joss.07765",
});

describe("serialise", () => {
  test("has a fixed layout, and does not write `app`", () => {
    expect(
      serialize(
        [{ ...huttley, app: "tool" }, draft({ type: "misc", key: "b", title: "T", editor: ["E"], author: ["A"] })],
        { preamble: "\\relax" },
      ),
    ).toBe(
      `@preamble{{\\relax}}

@article{Huttley.2025,
  author    = {Huttley, Gavin and Caley, Katherine},
  title     = {diverse-seq},
  journal   = {Journal of Open Source Software},
  year      = {2025},
  volume    = {10},
  number    = {110},
  pages     = {7765},
  doi       = {10.21105/joss.07765},
  url       = {https://doi.org/10.21105/joss.07765},
}

@misc{b,
  author    = {A},
  editor    = {E},
  title     = {T},
}
`,
    );
  });

  test("writes biblatex's names on request", () => {
    const work = thesis({
      author: ["A"],
      title: "T",
      year: 1940,
      month: 4,
      school: "MIT",
      address: "Boston",
      thesisType: "masters",
    });
    expect(serialise(work)).toMatch(/^@mastersthesis\{[^]*school += \{MIT\}[^]*month += apr,/);
    expect(serialise(work, { dialect: "biblatex" })).toMatch(
      /^@thesis\{[^]*institution = [^]*location [^]*date += \{1940-04\}[^]*type += \{mathesis\}/,
    );
  });

  test("writes kept source until the program changes the field", () => {
    const [citation] = parse("@misc{k, title = {The {DNA}}}").citations;
    expect(serialise(citation!)).toContain("{The {DNA}}");
    expect(serialise({ ...citation!, title: "The RNA" })).toContain("{The RNA}");
  });

  test("refuses what would not read back", () => {
    expect(() => serialise({ ...huttley, key: "a,b" })).toThrow("'key'");
    expect(() => serialise(huttley, { preamble: "}" })).toThrow("preamble");
    expect(() => serialise(huttley, { dialect: "ris" as never })).toThrow("Unknown dialect 'ris'");
  });
});

test("toTypeScript leaves out a key only where it is the generated one", () => {
  const work = draft({ type: "misc", author: ["Roe, A."], title: 'A "b" </script>', year: 2020 });
  expect(toTypeScript(work)).toBe(
    'misc({\n  author: ["Roe, A."],\n  title: "A \\"b\\" \\u003c/script>",\n  year: 2020,\n})',
  );
  expect(toTypeScript({ ...work, key: "mine", year: undefined })).toMatch(
    /^draft\(\{\n {2}type: "misc",\n {2}key: "mine",/,
  );
});

describe("JSON", () => {
  test("version 1, as it was first released, opens whole", () => {
    const stored = readFileSync(new URL("fixtures/citations-v1.json", import.meta.url), "utf8");
    expect(fromJson(stored)).toStrictEqual(JSON.parse(stored).citations);
  });

  test("keeps `app`", () => expect(fromJson(toJson({ ...huttley, app: "tool" }))[0]!.app).toBe("tool"));

  test.each([
    ['{\n"format" 1}', "not valid on line 2"],
    ["[]", "for CSL-JSON use fromCsl"],
    ['{"format": "bibwright", "version": 99, "citations": []}', "upgrade bibwright"],
    [
      '{"format": "bibwright", "version": 1, "citations": [{"type": "misc", "key": "k", "year": "x"}]}',
      "Citation 1 (k): Misc requires 'year'",
    ],
  ])("%s is refused", (json, message) => expect(() => fromJson(json)).toThrow(message));
});

describe("CSL-JSON", () => {
  test("has CSL's variables, and nothing else where they say it all", () => {
    expect(toCsl({ ...huttley, author: ["van Dijk, Jr, Jo", "{ACME}"], month: 6 })).toStrictEqual([
      {
        id: "Huttley.2025",
        type: "article-journal",
        author: [{ family: "Dijk", given: "Jo", suffix: "Jr", "non-dropping-particle": "van" }, { literal: "ACME" }],
        title: "diverse-seq",
        "container-title": "Journal of Open Source Software",
        issued: { "date-parts": [[2025, 6]] },
        volume: "10",
        issue: "110",
        page: "7765",
        DOI: "10.21105/joss.07765",
        URL: "https://doi.org/10.21105/joss.07765",
      },
    ]);
  });

  test("has what biblatex's other fields say", () => {
    const [item] = toCsl(parse("@article{k, title = {A}, subtitle = {B}, issue = 4, translator = {C D}}").citations);
    expect(item).toMatchObject({ title: "A: B", issue: "4", translator: [{ family: "D", given: "C" }] });
  });

  test("from another program is read, with its markup and the variables that we have no field for", () => {
    const item = {
      id: 7,
      type: "paper-conference",
      title: "<i>E. coli</i> & co",
      author: [{ family: "Humboldt", given: "A.", "dropping-particle": "von" }],
      translator: [{ family: "Roe", given: "B." }],
      "container-title": ["Proc."],
      issued: { "date-parts": [["2019", "6", "24"]] },
      accessed: { raw: "2020-01-02" },
      archive: "Box 5%",
    };
    expect(fromCsl([item])).toStrictEqual([
      {
        key: "7",
        type: "inproceedings",
        author: ["von Humboldt, A."],
        title: "E. coli & co",
        booktitle: "Proc.",
        year: 2019,
        month: 6,
        day: 24,
        tex: { title: "\\emph{E. coli} \\& co" },
        extra: { urldate: "2020-01-02", translator: "Roe, B.", archive: "Box 5\\%" },
      },
    ]);
  });

  test("that another program has changed gives the change, not what was stored beside it", () => {
    const [item] = toCsl(
      parse("@manual{k, title = {The {DNA}}, author = {A and others}, organization = {O}, coden = {C}}").citations,
    );
    expect(fromCsl({ ...item, title: "New", author: [{ family: "B" }] })).toStrictEqual([
      { key: "k", type: "manual", title: "New", author: ["B"], organization: "O", extra: { coden: "C" } },
    ]);
  });

  test("that is something else is refused", () => {
    expect(() => fromCsl('{"name": "package"}')).toThrow("none of CSL's id, type and title");
    expect(() => fromCsl("[1]")).toThrow("Citation 1: it is not an object");
  });
});
