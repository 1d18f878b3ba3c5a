import type { Command, RichNode, RichText } from "../../text/rich.js";

/** A space at which LaTeX does not break the line. Other outputs show an ordinary space. */
export const TIE: Command = Object.freeze({ kind: "command", source: "~", children: [" "] });

/** The space between the blocks of an entry, which is `\newblock` in LaTeX. */
export const NEW_BLOCK: Command = Object.freeze({ kind: "command", source: "\\newblock", children: [" "] });

/** Adds text to what is being joined, after the separator if neither is empty. */
export function append(joined: RichText, text: RichText, separator: RichNode = ""): void {
  if (separator && text.length > 0 && joined.length > 0) joined.push(separator);
  for (const node of text) joined.push(node);
}

/** The texts that are not empty, with a separator between them. */
export function joinText(texts: readonly RichText[], separator: RichNode = ""): RichText {
  const joined: RichText = [];
  for (const text of texts) append(joined, text, separator);
  return joined;
}
