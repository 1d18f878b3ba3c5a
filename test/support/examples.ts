import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./command.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

/** The TypeScript blocks of the manual. One that is fenced `ts no-run` needs TeX, a network or a bundler. */
export const examples = pages.flatMap((page) => {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^```ts( no-run)?\n([^]*?)^```/gm)].map(({ 1: noRun, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    runs: !noRun,
    code: code!,
  }));
});
