import type { Output, View } from "./convert.js";
import { element, toast } from "./dom.js";

/** An output that can be taken away. */
export type Result = Exclude<Output, { view: "notice" }>;

const FILE_NAMES: Record<View, string> = {
  bibliography: "references.html",
  bib: "references.bib",
  ts: "references.ts",
  csl: "references.json",
};

/** Copies a result. A bibliography goes as HTML too, so that a word processor keeps its italics and links. */
export async function copy(result: Result): Promise<void> {
  const forms = { "text/plain": result.text, ...(result.view === "bibliography" && { "text/html": result.page }) };
  const blobs = Object.entries(forms).map(([type, text]) => [type, new Blob([text], { type })] as const);
  try {
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    toast("Copied");
  } catch {
    toast("The browser did not allow copying; use Download.");
  }
}

/** Saves a result as a file. */
export function download(result: Result): void {
  const content = result.view === "bibliography" ? result.page : result.text;
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(element("a", ""), { href, download: FILE_NAMES[result.view] }).click();
  // Some browsers read the blob only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
