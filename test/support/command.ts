import { spawn, type SpawnOptions } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The built script behind one of the package's commands. */
export const bin = (name = "bibwright") => join(root, "dist/bin", `${name}.js`);

type Options = SpawnOptions & { input?: string | Uint8Array };

/** Runs a program to its end. */
export function run(program: string, args: string[], { input = "", ...options }: Options = {}) {
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve, reject) => {
    const child = spawn(program, args, options);
    const output = { stdout: "", stderr: "" };
    child.stdout!.setEncoding("utf8").on("data", (text) => (output.stdout += text));
    child.stderr!.setEncoding("utf8").on("data", (text) => (output.stderr += text));
    // A program may end without reading its input.
    child.stdin!.on("error", () => {}).end(input);
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  });
}

/** Runs the built `bibwright`. */
export const bibwright = (args: string[], options?: Options) => run(process.execPath, [bin(), ...args], options);

/** A folder with these files in it, removed when the current test ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "bibwright-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
