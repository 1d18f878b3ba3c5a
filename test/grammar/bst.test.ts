import fc from "fast-check";
import { expect, test } from "vitest";
import { afterProblem, parseCommand } from "../../grammar/bst.js";

const tokens = (text: string) =>
  parseCommand(text, 0)!.arguments.map((argument) => argument.tokens.map(({ kind, text }) => `${kind} ${text}`));

test("reads every kind of word, with names in lower case", () => {
  expect(tokens(`% why\nFunction {A.b}% note\n{ #-1 "A %}" 'Skip$ {:=} }`)).toEqual([
    ["name a.b"],
    ["integer -1", "string A %}", "quoted skip$", "open {", "name :=", "close }"],
  ]);
});

test("goes on within a function after a bad word", () => {
  expect(tokens(`FUNCTION {f} { #x #1y "a"b "open }\n ok }`)[1]).toEqual([
    "mistake Illegal integer in integer literal",
    `mistake "y" can't follow a literal`,
    `mistake "b" can't follow a literal`,
    "mistake No `\"' to end string literal",
    "name ok",
  ]);
});

test.each([
  ["STRINGS {a 1b}", '"1" begins identifier, command: strings', 11],
  ["STRINGS {a,b}", '"," immediately follows identifier, command: strings', 10],
  ["EXECUTE {a b}", '"}" is missing in command: execute', 11],
  ["ENTRY {a} x", '"{" is missing in command: entry', 10],
  ["MACRO {a} {b}", 'A macro definition must be "-delimited', 11],
  ["FUNCTION {a} {", "Illegal end of style file in command: function", 14],
  ["constructor", "constructor is an illegal style-file command", 11],
  ["{", `"{" can't start a style-file command`, 0],
])("says what is wrong with %j", (text, message, at) => {
  expect(parseCommand(text, 0)!.problem).toMatchObject({ message, at });
});

test("takes blocks of any depth", () => {
  const text = `FUNCTION {f} ${"{".repeat(50_000)}${"}".repeat(50_000)}`;
  expect(parseCommand(text, 0)).toMatchObject({ name: "function", end: text.length });
});

test("always moves forward", () => {
  const piece = fc.constantFrom("FUNCTION", "MACRO", "READ", "a", "\n\n", ..."{}\"#'%1 ,");
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join("");
      for (let at = 0, command; (command = parseCommand(text, at));) {
        const next = command.problem ? afterProblem(text, command.problem.at) : command.end;
        expect(next).toBeGreaterThan(at);
        at = next;
      }
    }),
  );
});
