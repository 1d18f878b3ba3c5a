import { existsSync } from "node:fs";
import { defineConfig } from "tsup";

const present = (entries: Record<string, string>) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));

const library = present({
  index: "src/index.ts",
  node: "src/node/index.ts",
  bst: "src/bst/index.ts",
  style: "src/style/index.ts",
  resolve: "src/resolve/index.ts",
  vite: "src/node/vite.ts",
});

const commands = present({
  "bin/bibwright": "src/cli/bin/bibwright.ts",
  "bin/bibwright-bibtex": "src/cli/bin/bibwright-bibtex.ts",
  "bin/bibwright-pandoc": "src/cli/bin/bibwright-pandoc.ts",
});

// Splitting gives the entry points one copy of each error class, and lets a command load only what it runs.
const common = { splitting: true, target: "node20", removeNodeProtocol: false, silent: true } as const;
const types = !process.env.SKIP_TYPES;

export default defineConfig([
  { ...common, format: "esm", entry: { ...library, ...commands }, dts: types && { entry: library } },
  { ...common, format: "cjs", entry: library, dts: types },
]);
