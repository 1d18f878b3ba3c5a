import type { RichText } from "../../text/rich.js";
import type { FormattedBibliography } from "../types.js";
import { fragmentOf, idOf, inElement, type WebOptions } from "./html.js";
import { isNumbered } from "./list.js";
import { type Markup, renderText } from "./markup.js";

/** What is markup in CommonMark, or in GitHub's or Pandoc's extensions to it. */
const SPECIAL = /[\\`*_[\]{}|~^$@<>]|&(?! )/g;
const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/** Stars are emphasis only between these neighbours. Elsewhere the element stays, which Markdown allows. */
const STARRABLE = /(?<=^|[ (])<(em|strong)>(?!\s)([^<]+)(?<!\s)<\/\1>(?=$|[ .,;:?!()])/g;

/** What would begin a heading, a list or a rule at the start of a line. */
const BLOCK_START = /^(?:[#+=:-]|\d+[.)](?= |$))/;

const escapeMarkdown = (text: string): string => text.replace(SPECIAL, (char) => ENTITIES[char] ?? `\\${char}`);

const destination = (url: string): string => url.replace(/[()]/g, "\\$&").replace(/&(?=#?\w+;)/g, "&amp;");

/** Math that reads the same to TeX, and in which a parser that knows no math finds no markup. */
function inertMath(source: string): string | undefined {
  if (/[`$&]|\\[<*_[\]]|(?:^|[\\_<~])\s*$/.test(source)) return undefined;
  const paired = !/[[\]]/.test(source.replace(/\[[^[\]]*\]/g, ""));
  const spelt = paired ? source : source.replaceAll("[", "\\lbrack ").replaceAll("]", "\\rbrack ");
  const spaced = spelt.replaceAll("*", "\\ast ").replace(/[<~]|\](?=[([])|!(?=\[)|(?<![a-z\d])_/gi, "$& ");
  return `$${spaced.trim()}$`;
}

function link(url: string, inner: string): string {
  const showsAddress = /^\w+:[\w:/.?=#+,;()-]+$/.test(url) && inner === escapeMarkdown(url);
  return showsAddress ? `<${url}>` : `[${inner}](${destination(url)})`;
}

function markdownMarkup(options: WebOptions, cited = new Set<string>()): Markup {
  return {
    text: escapeMarkdown,
    mark: inElement,
    link,
    reference(key, inner) {
      cited.add(key);
      return link(fragmentOf(key, options), inner);
    },
    math: (source, inner) => (options.math === "text" ? inner : (inertMath(source) ?? inner)),
  };
}

function line(text: RichText, markup: Markup): string {
  return (
    renderText(text, markup)
      .trim()
      .replace(STARRABLE, (_, tag: string, inner: string) => (tag === "em" ? `*${inner}*` : `**${inner}**`))
      // A link after `!` would be an image.
      .replaceAll("![", "\\![")
      .replace(BLOCK_START, (start) => `${start.slice(0, -1)}\\${start.at(-1)}`)
  );
}

/** A bibliography in Markdown, with an anchor on each entry that another cites; or one entry's text. */
export function toMarkdown(content: FormattedBibliography | RichText, options: WebOptions = {}): string {
  if (Array.isArray(content)) return line(content, markdownMarkup(options));
  const cited = new Set<string>();
  const markup = markdownMarkup(options, cited);
  const numbered = isNumbered(content);
  const labelled = !numbered && !content.hideLabels;
  const lines = content.entries.map(({ label, text }) => line(labelled ? [`[${label}] `, ...text] : text, markup));
  const items = content.entries.map(({ key, label }, index) => {
    const anchor = cited.has(key) ? `<a ${idOf(key, options)}></a>` : "";
    return `${numbered ? `${label}. ` : ""}${anchor}${lines[index]}\n`;
  });
  return items.join(numbered ? "" : "\n");
}
