// Finds styles and databases where BibTeX would.
import { readdir, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";
import type { NotFound } from "../bst/document.js";

const VARIABLES = { bib: "BIBINPUTS", bst: "BSTINPUTS" } as const;

/** A name that starts with `./` or `../` is not sought along a path. */
const EXPLICITLY_RELATIVE = /^\.\.?[\\/]/;

const isFile = (path: string): Promise<boolean> =>
  stat(path).then(
    (found) => !found.isDirectory(),
    () => false,
  );

/** A folder of a search path, and if it ends in `//` all those below it, nearest first. */
async function* foldersOf(element: string): AsyncGenerator<string> {
  const folders = [element.replace(/^!!/, "").replace(/^~(?=$|[\\/])/, homedir)];
  for (const folder of folders) {
    yield folder;
    if (!element.endsWith("//")) return;
    for (const child of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (child.isDirectory() && !child.name.startsWith(".")) folders.push(join(folder, child.name));
    }
  }
}

/** The first of these folders that has a file, joined to its name. */
export async function findInFolders(name: string, folders: readonly string[]): Promise<string | undefined> {
  if (isAbsolute(name)) return (await isFile(name)) ? name : undefined;
  for (const element of folders) {
    for await (const folder of foldersOf(element)) {
      const path = join(folder, name);
      if (await isFile(path)) return path;
    }
  }
  return undefined;
}

/** What TeX's own search finds: a path, `""` for nothing, or `undefined` where there is no TeX. */
async function askKpsewhich(name: string, format: string): Promise<string | undefined> {
  const { spawnSync } = await import("node:child_process");
  if (name.includes("\0")) return "";
  const { error, stdout } = spawnSync("kpsewhich", ["-progname=bibtex", `-format=${format}`, "--", name], {
    encoding: "utf8",
    windowsHide: true,
  });
  return error ? undefined : stdout.replace(/\r?\n$/, "");
}

/** Names folders for a message. */
export const nameFolders = (folders: readonly string[]): string =>
  [...new Set(folders)].map((folder) => (folder === "." ? "the working folder" : folder)).join(" and ");

/** Seeks a file in some folders, then along BIBINPUTS or BSTINPUTS, then with `kpsewhich`. */
export async function findTexFile(
  name: string,
  format: keyof typeof VARIABLES,
  folders: readonly string[] = ["."],
): Promise<string | NotFound> {
  const variable = VARIABLES[format];
  const searchPath = (process.env[variable] ?? "").split(delimiter).filter(Boolean);
  const direct = isAbsolute(name) || EXPLICITLY_RELATIVE.test(name);
  const found =
    (await findInFolders(name, direct ? folders : [...folders, ...searchPath])) ?? (await askKpsewhich(name, format));
  if (found) return found;
  if (direct) {
    return { sought: isAbsolute(name) ? "I looked at that path alone" : `I looked in ${nameFolders(folders)}` };
  }
  const along = `${variable} (${searchPath.join(", ") || "not set"})`;
  const tex = found === undefined ? "; there is no kpsewhich to search TeX's folders" : " and with kpsewhich";
  return { sought: `I looked in ${nameFolders(folders)}, in ${along}${tex}` };
}
