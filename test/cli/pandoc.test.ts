import { expect, test } from "vitest";
import { bin, run } from "../support/command.js";

const EMPTY = JSON.stringify({ "pandoc-api-version": [1, 22], meta: {}, blocks: [] });
const filter = (args: string[], input = "", env = {}) =>
  run(process.execPath, [bin("bibwright-pandoc"), ...args], { input, env: { ...process.env, ...env } });

test("explains itself", async () => {
  const usage = expect.stringContaining("pandoc --filter bibwright-pandoc");
  expect(await filter(["--help"])).toMatchObject({ status: 0, stdout: usage });
  expect(await filter(["--wrong"])).toMatchObject({ status: 2, stdout: "", stderr: usage });
  expect(await filter(["html"], "# Markdown")).toMatchObject({ status: 1, stdout: "", stderr: usage });
});

test("says what to do when Pandoc cannot be run", async () => {
  expect(await filter(["html"], EMPTY, { BIBWRIGHT_PANDOC: "/nowhere/pandoc" })).toEqual({
    status: 1,
    stdout: "",
    stderr:
      "bibwright-pandoc: Cannot run /nowhere/pandoc: there is no such program; set BIBWRIGHT_PANDOC to the path of Pandoc\n",
  });
});
