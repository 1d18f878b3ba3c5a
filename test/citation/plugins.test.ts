import { expect, test } from "vitest";
import { bibliography, cite, misc, parse } from "../../src/index.js";

const work = (title: string) => misc({ author: ["Smith, A."], title, year: 2024 });
const listed = (bibtex: string) => parse(bibtex).citations.map(({ key, title }) => `${key} ${title}`);

test("cite returns the plugin, and records its name on copies", () => {
  const shared = work("Shared");
  function align() {}
  expect(cite(align, shared).citations).toEqual([{ ...shared, app: "align" }]);
  expect(shared.app).toBeUndefined();
});

test("bibliography gathers across composed plugins, without repeats", () => {
  function load() {}
  cite(load, work("Shared"), work("Loading"));
  const Align = cite(class Align {}, work("Shared"));
  const pipeline = cite(function pipeline() {}, load, Align);
  cite(load, pipeline);
  expect(pipeline.citations.map(({ app }) => app)).toEqual(["load", "load", "Align"]);
  expect(listed(bibliography(pipeline, [new Align(), () => {}]))).toEqual([
    "Smith.2024.a Shared",
    "Smith.2024.b Loading",
  ]);
});

test("a subclass and its instances cite what the base class does, and not the reverse", () => {
  class Base {
    key = "k";
    type = "t";
  }
  class Derived extends Base {}
  cite(Base, work("Base"));
  cite(Derived, work("Derived"));
  expect(listed(bibliography(new Derived()))).toEqual(["Smith.2024.a Derived", "Smith.2024.b Base"]);
  expect(listed(bibliography(Base))).toEqual(["Smith.2024 Base"]);
});
