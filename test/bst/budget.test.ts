import { expect, test } from "vitest";
import { bstEngine } from "../../src/bst/index.js";
import { FormatError } from "../../src/errors.js";
import { execute, printed } from "./fixtures.js";

const forever = (body: string) => `{ #1 } { ${body} } while$`;
const small = { maxSteps: 2_000_000, maxMemory: 300_000 };
const run = (style: string, database = "") => bstEngine.formatFromString(database, { style, ...small });

test.each([
  ["an empty loop", forever(""), /2000000 steps/],
  ["a loop over functions from the stack", "{ } { #1 } swap$ while$", /steps/],
  ["a growing stack", forever("#1"), /values are on the stack/],
  ["a stack of long strings", forever(`"${"x".repeat(900)}" "y" *`), /memory/],
  ["a doubling string", `"x" ${"duplicate$ * ".repeat(40)}`, /300000 characters of memory/],
  ["endless output", forever('"x" write$'), /memory/],
  ["endless blank lines", forever("newline$"), /memory/],
  ["endless warnings", forever('"x" warning$'), /memory/],
  ["endless errors", forever("pop$"), /memory/],
  ["slow built-in functions", `"x" ${"duplicate$ * ".repeat(17)} 's := ${forever("s purify$ pop$")}`, /steps/],
])("stops %s, and names the function", (_, body, cause) => {
  const attempt = () => execute(body, small);
  expect(attempt).toThrow(FormatError);
  expect(attempt).toThrow(/^style\.bst:3: the style was stopped in function 'main': /);
  expect(attempt).toThrow(cause);
});

test("has limits by default", () => {
  expect(() => execute(forever('"x" duplicate$ * ' + "skip$ ".repeat(500) + "pop$"))).toThrow(/500000000 steps/);
  expect(() => execute(`"x" ${"duplicate$ * ".repeat(40)}`)).toThrow(/32000000 characters/);
});

test("gives one entry no more steps because the database is large", () => {
  const style = `ENTRY {a} {} {} FUNCTION {book} { ${forever("skip$ ".repeat(500))} } READ\nITERATE {book}`;
  expect(() => bstEngine.formatFromString(`@book{k,}${" ".repeat(100_000)}`, { style })).toThrow(/at a stretch/);
});

test("names the callers and the entry", () => {
  const style = `ENTRY {a} {} {} FUNCTION {spin} { ${forever("")} } FUNCTION {book} { spin } READ\nITERATE {call.type$}`;
  expect(() => run(style, "@book{k,}")).toThrow(
    "in function 'spin', called by 'book', called by 'call.type$', for entry k",
  );
});

test("stops calls that multiply without a loop", () => {
  const functions = Array.from({ length: 60 }, (_, at) => `FUNCTION {f${at + 1}} { f${at} f${at} }`);
  expect(() => run(`ENTRY {a} {} {} READ\nFUNCTION {f0} {} ${functions.join("")} EXECUTE {f60}`)).toThrow(
    /'f\d+'.*steps/,
  );
});

test("stops recursion, and blocks too deep to compile", () => {
  const style = "ENTRY {a} {} {} FUNCTION {book} { call.type$ } READ\nITERATE {book}";
  expect(() => run(style, "@book{k,}")).toThrow(/'book'.*nest too deeply/);
  expect(() => execute("#1 {".repeat(20_000) + "} {} if$ ".repeat(20_000))).toThrow(/'main'.*nest too deeply/);
});

test("stops macros that double", () => {
  const database = `@string{a = {x}}\n${"@string{b = a # a}\n@string{a = b # b}\n".repeat(30)}`;
  expect(() => run("ENTRY {a} {} {} READ\n", database)).toThrow(/memory/);
});

test("lets a long chain of operators finish", () => {
  expect(printed(`#0 ${"#1 + ".repeat(20_000)} top$`)).toEqual(["20000"]);
});
