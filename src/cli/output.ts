import { writeAtomically } from "../node/files.js";

/** Writes a command's result to a file, whole or not at all, or else to standard output. */
export async function writeOutput(content: string | Uint8Array, path?: string): Promise<void> {
  if (path !== undefined && path !== "-") await writeAtomically(path, content);
  else await new Promise((done) => process.stdout.write(content, done));
}
