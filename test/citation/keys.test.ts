import fc from "fast-check";
import { expect, test } from "vitest";
import { assignUniqueKeys, draft, generateKey } from "../../src/index.js";

test.each([
  ["Huttley, Gavin", "Huttley.2025"],
  ["gavin huttley", "Huttley.2025"],
  ["Müller, J.", "Muller.2025"],
  ["Łukasiewicz, Jan", "Lukasiewicz.2025"],
  ["van der Berg, A.", "Vanderberg.2025"],
  ["O'Neill-Smith, A.", "ONeill-Smith.2025"],
  ["{The Tor Project}", "Thetorproject.2025"],
  ["Чехов, Антон", "Chekhov.2025"],
  ["毛泽东", "Practice.2025"],
])("%s gives %s", (name, key) => expect(generateKey({ author: [name], title: "The practice", year: 2025 })).toBe(key));

test("with no ASCII at all there is still a key", () =>
  expect(generateKey({ author: ["毛"], title: "论" })).toBe("Anon"));

const work = (key: string, title: string) => Object.freeze(draft({ type: "misc", key, title }));
const keysOf = (...works: ReturnType<typeof work>[]) => assignUniqueKeys(Object.freeze(works)).map(({ key }) => key);

test("equal citations go, unique keys stay, and colliding ones get letters that are free", () => {
  expect(keysOf(work("S", "1"), work("T", "1"), work("S", "2"), work("S.a", "3"), work("U", "4"))).toEqual([
    "S.b",
    "S.c",
    "S.a",
    "U",
  ]);
});

test("the letters go on past z", () => {
  const keys = keysOf(...Array.from({ length: 28 }, (_, index) => work("S", `${index}`)));
  expect(keys.slice(25)).toEqual(["S.z", "S.aa", "S.ab"]);
});

test("keys come out unique, and a second pass changes nothing", () => {
  const works = fc.array(fc.tuple(fc.constantFrom("S", "s", "S.a", "S.b", "S.a.a"), fc.nat(20)));
  fc.assert(
    fc.property(works, (pairs) => {
      const unique = assignUniqueKeys(pairs.map(([key, title]) => work(key, `${title}`)));
      expect(new Set(unique.map(({ key }) => key)).size).toBe(new Set(pairs.map(([, title]) => title)).size);
      expect(assignUniqueKeys(unique)).toEqual(unique);
    }),
  );
});
