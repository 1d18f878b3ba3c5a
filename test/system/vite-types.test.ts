import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, run, scratch } from "../support/command.js";

/** Type-checks files against a copy of the built package, with or without Vite beside it. */
async function typeCheck(files: Record<string, string>, { withVite = false } = {}) {
  const compilerOptions = { strict: true, module: "nodenext", noEmit: true, types: [], skipLibCheck: withVite };
  const cwd = scratch({
    ...files,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "node_modules/bibwright/package.json": readFileSync(join(root, "package.json")),
  });
  cpSync(join(root, "dist"), join(cwd, "node_modules/bibwright/dist"), { recursive: true });
  if (withVite) symlinkSync(join(root, "node_modules/vite"), join(cwd, "node_modules/vite"));
  return run(process.execPath, [join(root, "node_modules/typescript/bin/tsc")], { cwd });
}

const CLEAN = { status: 0, stdout: "", stderr: "" };

test("the plugin's types, and those of a .bib module, need no Vite", async () => {
  const files = {
    "import.mts": `import plugin, { bibwright } from "bibwright/vite";
      export const names: string[] = [plugin().name, bibwright({ strict: true }).name];
      // @ts-expect-error There is no such option.
      plugin({ lenient: true });`,
    "require.cts": `import entry = require("bibwright/vite");
      export const names: string[] = [entry.bibwright().name, entry.default().name];`,
    "client.mts": `/// <reference types="bibwright/vite/client" />
      import refs from "./refs.bib";
      export const key: string | undefined = refs[0]?.key;
      // @ts-expect-error A year is a number.
      export const year: string | undefined = refs[0]?.year;`,
  };
  expect(await typeCheck(files)).toEqual(CLEAN);
});

test("the plugin is a Plugin to Vite", async () => {
  const config = `import type { Plugin } from "vite";
    import bibwright from "bibwright/vite";
    export const plugin: Plugin = bibwright();`;
  expect(await typeCheck({ "config.mts": config }, { withVite: true })).toEqual(CLEAN);
});
