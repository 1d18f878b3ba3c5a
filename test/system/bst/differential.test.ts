import fc from "fast-check";
import { test } from "vitest";
import { BUILT_INS } from "../../../src/bst/compile.js";
import { DATABASE, LISTING_STYLE } from "../../bst/fixtures.js";
import { scratch } from "../../support/command.js";
import { expectSameAsBibtex, STYLE_AND_DATA, type Files } from "./oracle.js";

function agreesOn(name: string, files: fc.Arbitrary<Files>, minCrossrefs = fc.constant(2)) {
  test(`agrees with BibTeX on ${name}`, async () => {
    const folder = scratch();
    await fc.assert(fc.asyncProperty(files, minCrossrefs, (files, min) => expectSameAsBibtex(folder, files, min)));
  });
}

const oneOf = <T>(choices: T[]) => fc.constantFrom(...choices);
const listOf = <T>(item: fc.Arbitrary<T>, maxLength: number) => fc.array(item, { maxLength, size: "max" });
const joined = (pieces: string[], most: number, glue = "") => listOf(oneOf(pieces), most).map((all) => all.join(glue));
const words = (text: string) => text.trim().split(/\s+/);

/** A style that writes the result of each of many expressions. */
const evaluating = (expression: fc.Arbitrary<string>) =>
  listOf(expression, 60).map((all) => ({
    "style.bst": `ENTRY {a} {} {} READ
      FUNCTION {out} { "[" swap$ * "]" * write$ newline$ }
      FUNCTION {main} {\n${all.map((one) => `${one} out\n`).join("")}}
      EXECUTE {main}\n`,
  }));

const SPECIALS = words(String.raw`
  {\'E} {\'e} {\ss} {\i} {\j} {\oe} {\OE} {\ae} {\AE} {\aa} {\AA} {\o} {\O} {\l} {\L} {\c{C}} {\v{s}x} {\TeX} {\} {\1}
  {\relax{}Th} {{\'e}} {\i\ss} {\AA\o} \'e \ss {} {x} {Ab} {\^^} {\{} {\}}`).concat("{\\ss  a}", "{\\v S}", "{de la}");
const ODDITIES = ["{", "}", "{\\", "\\", "\t", "\xc3\xa9", "\xc9", "1", ".", "'", "\x7f"];
const SOUND_NAME = [...words("Jean Al B. de la von X y d'Arc Jr - - ~ , ,"), ..." ".repeat(12), " and ", " AND "];

const nameList = fc.oneof(
  joined(SOUND_NAME, 16),
  joined([...SOUND_NAME, ...SOUND_NAME, ...SPECIALS, ...ODDITIES, "and"], 16),
);
const piece = fc
  .tuple(
    oneOf(["", "", "", ", ", "~", "{x}", "{\\a}", "1", "{{}}"]),
    oneOf(words("f ff v vv l ll j jj F fF LL").concat("")),
    oneOf(["", "", "", "{}", "{ }", "{-}", "{.~}", "{a{b}}"]),
    oneOf(["", "", "~", "~", ".~", "~~", " ", ".", "{z}"]),
  )
  .map((parts) => `{${parts.join("")}}`);
const namePattern = fc.oneof(
  listOf(fc.oneof(piece, piece, piece, oneOf(["~", "~~", " ", "x"])), 5).map((all) => all.join("")),
  joined([..."{{{}}}fflvjx~ .\\"], 10),
);

agreesOn(
  "format.name$ and num.names$",
  evaluating(
    fc
      .tuple(nameList, oneOf([1, 1, 1, 1, 2, 2, 3, 0, -1]), namePattern)
      .map(
        ([list, index, pattern]) => `"${list}" #${index} "${pattern}" format.name$ "${list}" num.names$ int.to.str$ *`,
      ),
  ),
);

const text = fc.oneof(
  joined([...words("The DNA of x : : : ? ! - ~ $"), ..." ".repeat(8), ": ", ...SPECIALS, ...ODDITIES], 10),
  fc.string({ maxLength: 40, size: "max" }).map((any) => any.replaceAll('"', "")),
);
const small = fc.integer({ min: -12, max: 12 });
const stringFunction = fc.oneof(
  oneOf([..."ttttTlLuuUx", "", "tt"]).map((conversion) => `"${conversion}" change.case$`),
  oneOf(["purify$", "add.period$"]),
  oneOf(words("width$ text.length$ empty$ chr.to.int$")).map((name) => `${name} int.to.str$`),
  small.map((length) => `#${length} text.prefix$`),
  fc.tuple(small, small).map(([start, length]) => `#${start} #${length} substring$`),
);

agreesOn("the other string functions", evaluating(fc.tuple(text, stringFunction).map(([s, f]) => `"${s}" ${f}`)));

agreesOn(
  "line wrapping",
  evaluating(
    listOf(joined([" ", " ", "  ", "\t", "a", "word", "x".repeat(37), "y".repeat(76), " ".repeat(40)], 8), 4).map(
      (texts) => `${texts.map((one) => `"${one}" write$ `).join("")} newline$ ""`,
    ),
  ),
);

const VARIABLES = words("title year crossref n label sort.key$ i s entry.max$");
const atom = fc.oneof(
  oneOf(BUILT_INS.filter((name) => name !== "while$" && name !== "call.type$")),
  oneOf(words(`duplicate$ swap$ pop$ if$ := = * not both top$ quote$`)),
  oneOf(words(`#0 #1 #2 #-1 #65 #2147483647 #99999999999 "" "a" "t" "{ll}"`)),
  oneOf(VARIABLES),
  oneOf([...VARIABLES, "skip$", "pop$", "not"]).map((name) => `'${name}`),
  oneOf(VARIABLES).map((name) => `'${name} :=`),
);
const { body } = fc.letrec<{ body: string; step: string }>((rule) => ({
  body: listOf(rule("step"), 8).map((steps) => steps.join(" ")),
  step: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: atom, weight: 12 },
    fc.tuple(rule("body"), rule("body")).map(([yes, no]) => `{ ${yes} } { ${no} } if$`),
    fc.tuple(atom, atom).map(([yes, no]) => `empty$ { ${yes} } { ${no} } if$`),
    atom.map((step) => `#2 'k := { k #1 - 'k := k } { ${step} } while$`),
    atom.map((step) => `{ "x" } { ${step} } skip$ swap$ swap$ while$`),
  ),
}));

agreesOn(
  "programs full of stack and type errors",
  listOf(body, 8).map((bodies) => ({
    "data.bib": "@book{one, title = {A b}}\n@book{two, year = 2}\n",
    "style.bst": `ENTRY {title year} {n} {label} INTEGERS {i k} STRINGS {s}
      FUNCTION {not} { {#0} {#1} if$ } FUNCTION {both} { 'skip$ {pop$ #0} if$ } FUNCTION {book} {} READ
      ${bodies.map((one, at) => `FUNCTION {f${at}} { ${one} }\nITERATE {f${at}}\nEXECUTE {f${at}} SORT\n`).join("")}`,
  })),
);

const key = oneOf(words("a b c d e f A B"));
const entry = fc
  .tuple(key, oneOf(["book", "misc"]), fc.option(key, { freq: 3 }), fc.subarray(["author", "title", "year"]))
  .map(([key, type, parent, fields]) => {
    const written = [...fields.map((name) => `${name} = {${key}}`), ...(parent ? [`crossref = {${parent}}`] : [])];
    return `@${type}{${key}, ${written.join(", ")}}\n`;
  });

agreesOn(
  "cited subsets with crossrefs",
  fc
    .tuple(listOf(entry, 8), listOf(fc.oneof({ arbitrary: key, weight: 10 }, fc.constant("*")), 5))
    .map(([entries, keys]) => ({
      "doc.aux": keys.map((key) => `\\citation{${key}}\n`).join("") + STYLE_AND_DATA,
      "style.bst": LISTING_STYLE,
      "data.bib": entries.join(""),
    })),
  oneOf([0, 1, 2, 2, 3]),
);

/** A text with some of it cut out and other things put in. */
const damaged = (original: string, insertions: string[]) =>
  fc
    .tuple(
      listOf(fc.tuple(fc.noBias(fc.nat(original.length)), oneOf([0, 0, 1, 1, 3, 20]), oneOf(["", ...insertions])), 5),
      fc.oneof({ arbitrary: fc.constant(Infinity), weight: 4 }, fc.noBias(fc.nat(original.length))),
      oneOf(["\n", "\n", "\n", "\r\n", "\r"]),
    )
    .map(([edits, length, lineEnd]) =>
      edits
        .reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), original)
        .slice(0, length)
        .replaceAll("\n", lineEnd),
    );

const MARKS = [..."{}\"#%'(),= \t\n1aZ\xe9\x0c\x7f", "\n\n", " \n"];

agreesOn(
  "damaged databases",
  fc.record({
    "doc.aux": oneOf(["*", "*", "part", "tex,other"]).map((keys) => `\\citation{${keys}}\n${STYLE_AND_DATA}`),
    "style.bst": fc.constant(LISTING_STYLE),
    "data.bib": damaged(DATABASE, [...MARKS, "@", "@", " # who", " # zz", "@book{tex,", "@string{", "@preamble{"]),
  }),
);

agreesOn(
  "damaged styles",
  fc.record({
    "style.bst": damaged(LISTING_STYLE, [...MARKS, " READ ", " SORT ", " title ", " book ", ' MACRO {jan} {"x"} '])
      // READ overwrites the rest of its own line with the end of the database, which BibTeX then reads as the style.
      .filter((style) => !/READ[ \t]*[^ \t\r\nA-Za-z]|READ[ \t]+[A-Za-z]/.test(style)),
    "data.bib": fc.constant(DATABASE),
  }),
);

const AUX = String.raw`\relax
\citation{tex,part}
\@input{chapter.aux}
\bibstyle{style}
\citation{TEX}
\bibdata{data,more.bib}
\citation{*}
`;

agreesOn(
  "damaged .aux files",
  fc.record({
    "doc.aux": damaged(AUX, [
      ...MARKS,
      ",data",
      "\n\\bibdata{more}\n",
      "\n\\@input{chapter.aux}\n",
      "\n\\citation{}\n",
    ]),
    "chapter.aux": fc.constant("\\citation{other}\n\\citation{absent}\n"),
    "style.bst": fc.constant(LISTING_STYLE),
    "data.bib": fc.constant(DATABASE),
    "more.bib": fc.constant("@book{more, author = who}\n"),
  }),
);
