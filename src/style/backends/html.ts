import type { Mark, RichText } from "../../text/rich.js";
import type { FormattedBibliography, FormattedEntry } from "../types.js";
import { isNumbered } from "./list.js";
import { type Markup, printable, renderText } from "./markup.js";

/** What HTML and Markdown have to choose. */
export interface WebOptions {
  /** Comes before the key in each entry's `id`: `"ref-"`. */
  idPrefix?: string;
  /** `"tex"`, the default, passes math through for MathJax or KaTeX; `"text"` writes the nearest text. */
  math?: "tex" | "text";
}

/** The options of `toHtml`. */
export interface HtmlOptions extends WebOptions {
  /** Writes a whole page in place of a fragment. */
  page?: boolean;
  /** The page's title and heading: `"References"`. */
  title?: string;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const TAGS: Record<Mark, [open: string, close: string]> = {
  emphasis: ["<em>", "</em>"],
  strong: ["<strong>", "</strong>"],
  smallCaps: ['<span style="font-variant: small-caps">', "</span>"],
  code: ["<code>", "</code>"],
  subscript: ["<sub>", "</sub>"],
  superscript: ["<sup>", "</sup>"],
  protected: ["", ""],
};

const CSS = `body { font-family: serif; line-height: 1.5; margin: 2em auto; max-width: 48em; padding: 0 1em; }
.bibliography a { overflow-wrap: anywhere; }
.bibliography li { margin-bottom: 0.5em; }
.bibliography :target { background: #ffc; }
ul.bibliography { list-style: none; padding-left: 2em; text-indent: -2em; }
dl.bibliography { display: grid; gap: 0.5em 1em; grid-template-columns: fit-content(30%) 1fr; }
dl.bibliography dd { margin: 0; }`;

const escapeHtml = (text: string): string =>
  /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (char) => ENTITIES[char]!) : text;

/** Text in the element for a mark. */
export const inElement = (mark: Mark, inner: string): string => TAGS[mark][0] + inner + TAGS[mark][1];

const anchorName = (key: string, { idPrefix = "ref-" }: WebOptions): string =>
  printable(idPrefix + key).replace(/\s/g, "_");

/** An entry's `id` attribute. */
export const idOf = (key: string, options: WebOptions): string => `id="${escapeHtml(anchorName(key, options))}"`;

/** The address of an entry on the same page. */
export const fragmentOf = (key: string, options: WebOptions): string =>
  `#${encodeURIComponent(anchorName(key, options)).replaceAll("%3A", ":")}`;

function htmlMarkup(options: WebOptions): Markup {
  const link = (url: string, inner: string): string => `<a href="${escapeHtml(url)}">${inner}</a>`;
  return {
    text: escapeHtml,
    mark: inElement,
    link,
    reference: (key, inner) => link(fragmentOf(key, options), inner),
    math: (source, inner) =>
      options.math === "text" ? inner : `<span class="math">\\(${escapeHtml(source)}\\)</span>`,
  };
}

/** Numbers make an ordered list and other labels a description list, so that each reads well without CSS. */
function htmlList(bibliography: FormattedBibliography, options: WebOptions): string {
  const markup = htmlMarkup(options);
  const tag = isNumbered(bibliography) ? "ol" : bibliography.hideLabels ? "ul" : "dl";
  const item = ({ key, label, text }: FormattedEntry): string =>
    tag === "dl"
      ? `<dt ${idOf(key, options)}>[${renderText([label], markup)}]</dt>\n<dd>${renderText(text, markup)}</dd>\n`
      : `<li ${idOf(key, options)}>${renderText(text, markup)}</li>\n`;
  return `<${tag} class="bibliography">\n${bibliography.entries.map(item).join("")}</${tag}>\n`;
}

function htmlPage(list: string, title: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>
${CSS}
</style>
</head>
<body>
<h1>${title}</h1>
${list}</body>
</html>
`;
}

/** A bibliography as an HTML list with an anchor for each entry; or one entry's text. */
export function toHtml(content: FormattedBibliography | RichText, options: HtmlOptions = {}): string {
  if (Array.isArray(content)) return renderText(content, htmlMarkup(options));
  const list = htmlList(content, options);
  return options.page ? htmlPage(list, escapeHtml(options.title ?? "References")) : list;
}
