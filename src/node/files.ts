import { readFile, stat, writeFile } from "node:fs/promises";
import { BibwrightError, messageOf } from "../errors.js";

const CAUSES = new Map([
  ["ENOENT", "there is no such file or folder; check the path"],
  ["ENOTDIR", "a part of the path is not a folder; check the path"],
  ["EISDIR", "it is a folder; name a file"],
  ["EACCES", "permission is denied; check who may use it"],
  ["ENOSPC", "the disk is full"],
]);

/** Says which file failed and why, in place of the system's error code. */
export function fileError(verb: "read" | "write", path: string, cause: unknown): BibwrightError {
  const why = CAUSES.get((cause as NodeJS.ErrnoException).code ?? "") ?? messageOf(cause);
  return new BibwrightError(`Cannot ${verb} ${path}: ${why}`, { cause });
}

/** A file's content. */
export async function readBytes(path: string): Promise<Buffer> {
  try {
    return await readFile(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Replaces a file whole or not at all. Waiting for the disk can be turned off for a file that can be made again. */
export async function writeAtomically(
  path: string,
  content: string | Uint8Array,
  { fsync = true } = {},
): Promise<void> {
  try {
    // A device or a pipe must be written to, not replaced.
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) return await writeFile(path, content);
    const { default: write } = await import("write-file-atomic");
    const data =
      typeof content === "string" ? content : Buffer.from(content.buffer, content.byteOffset, content.length);
    await write(path, data, { fsync });
  } catch (error) {
    throw fileError("write", path, error);
  }
}
