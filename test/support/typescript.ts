import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, scratch } from "./command.js";

/** A project that has the built package installed, as a link. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratch({ "package.json": '{"type": "module"}', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/bibwright"), "junction");
  for (const name of ["@types", "vite"]) {
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  return folder;
}

/** What `tsc --strict` says of the TypeScript files in a folder; nothing if they compile. */
export async function typeErrors(folder: string, options: object = {}) {
  const compilerOptions = { strict: true, noEmit: true, module: "NodeNext", target: "ES2022", types: [], ...options };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const { status, stdout, stderr } = await run(process.execPath, [join(root, "node_modules/typescript/bin/tsc")], {
    cwd: folder,
  });
  return status === 0 ? "" : stdout + stderr || `tsc ended with ${status}`;
}
