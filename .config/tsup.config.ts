import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

const library = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  bst: "src/bst/index.ts",
  style: "src/style/index.ts",
  resolve: "src/resolve/index.ts",
  vite: "src/node/vite.ts",
};

const COMMON_JS: Record<string, string> = {
  parsimmon: "export default load();",
  "write-file-atomic": "export default load();",
  commander: "export const { Command, InvalidArgumentError, Option } = load();",
};

/** Node scans a CommonJS package for its exports when it is imported, which is a tenth of a short run. */
const requireCommonJs: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "require-commonjs",
  setup(build) {
    const filter = new RegExp(`^(${Object.keys(COMMON_JS).join("|")})$`);
    build.onResolve({ filter }, ({ path }) => ({ path, namespace: "required" }));
    build.onLoad({ filter, namespace: "required" }, ({ path }) => ({
      contents: `import { createRequire } from "node:module";
        const load = () => createRequire(import.meta.url)("${path}");
        ${COMMON_JS[path]}`,
    }));
  },
};

// Splitting gives the entry points one copy of each error class, and lets a command load only what it runs.
const common = { splitting: true, target: "node20", removeNodeProtocol: false, silent: true } as const;

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
copyFileSync("src/node/vite-client.d.ts", "dist/vite-client.d.ts");
// p-queue is bundled because it cannot be required, so its licence and that of what it uses go with it.
copyFileSync("node_modules/p-queue/license", "dist/LICENSE.p-queue");
copyFileSync("node_modules/p-timeout/license", "dist/LICENSE.p-timeout");
copyFileSync("node_modules/eventemitter3/LICENSE", "dist/LICENSE.eventemitter3");

export default defineConfig([
  { ...common, entry: library, format: ["esm", "cjs"], dts: !process.env.SKIP_TYPES },
  {
    ...common,
    entry: ["src/cli/bin/*.ts"],
    outDir: "dist/bin",
    format: "esm",
    noExternal: Object.keys(COMMON_JS),
    esbuildPlugins: [requireCommonJs],
  },
]);
