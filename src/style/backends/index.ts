import { choose } from "../choose.js";
import type { Backend, BackendName, FormattedBibliography } from "../types.js";
import { toHtml } from "./html.js";
import { toLatex } from "./latex/index.js";
import { toMarkdown } from "./markdown.js";
import { toText } from "./text.js";

const BACKENDS: Record<BackendName, Backend> = { latex: toLatex, html: toHtml, markdown: toMarkdown, text: toText };

/** Writes a bibliography with a built-in back end or the user's own. */
export function renderBibliography(
  bibliography: FormattedBibliography,
  backend: BackendName | Backend = "latex",
): string {
  return choose("back end", backend, BACKENDS)(bibliography);
}
