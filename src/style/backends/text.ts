import { plainText, type RichText } from "../../text/rich.js";
import type { FormattedBibliography } from "../types.js";
import { printable } from "./markup.js";

/** A bibliography as plain text, an entry a line; or one entry's text. */
export function toText(content: FormattedBibliography | RichText): string {
  if (Array.isArray(content)) return printable(plainText(content)).replace(/ {2,}/g, " ");
  const { entries, hideLabels } = content;
  return entries.map(({ label, text }) => `${toText(hideLabels ? text : [`[${label}] `, ...text])}\n`).join("");
}
