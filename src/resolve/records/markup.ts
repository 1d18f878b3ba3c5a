import { decodeHTML } from "entities";

const BLOCKS = "p|br|div|sec|title|li|ul|ol|list|list-item|h[1-6]|table|tr|td|th|blockquote|abstract|label";
const INLINES =
  "a|b|i|u|em|strong|span|font|small|code|tt|sc|scp|sub|sup|inf|italic|bold|underline|monospace|ovl|img|comment|" +
  "uri|xref|ext-link|(?:inline|disp)-(?:formula|graphic)|(?:named|styled)-content|alternatives|tex-math|formula|tex|" +
  "math|semantics|m(?:i|n|o|row|sub|sup|subsup|frac|sqrt|text|over|under|style|space|fenced)";
const ATTRIBUTES = String.raw`(?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))*\s*/?`;

/** Only known or namespaced names are tags, so that `List<T>` and `x<y` stay text. */
const tag = (names: string): RegExp => new RegExp(`</?(?:[a-z]+:)?(?:${names})${ATTRIBUTES}>`, "gi");
const BLOCK = tag(BLOCKS);
const INLINE = tag(`${INLINES}|(?:jats|mml|html|xhtml|ns\\d):[\\w-]+`);

const element = (names: string): RegExp => new RegExp(`<((?:[a-z]+:)?(?:${names}))(?:\\s[^<>]*)?>([^]*?)</\\1>`, "gi");
const HIDDEN = element("script|style|annotation|annotation-xml");
const MATH = element("math");
const TEX_MATH = element("tex-math");
const HEADING = element("title|h[1-6]");
const SUPERSCRIPT = /(\d?)<(?:jats:)?sup>([-−+]?\d+)<\/(?:jats:)?sup>/g;
/** Some publishers drop the spaces around a word in italics or small capitals. */
const GLUED = /(?<=\p{Ll}{2})<(i|scp|em|italic)>(\p{Lu}[^<]*)<\/\1>(?=(\p{L}?))/gu;

/** Keeps `10³` from becoming `103`. */
function raise(_: string, base: string, power: string): string {
  if (!base && /^\d/.test(power)) return power;
  return base + power.replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁺"["0123456789+".indexOf(sign)] ?? "⁻");
}

function stripTags(markup: string): string {
  const once = markup.search(MATH) < 0 ? markup : markup.replace(TEX_MATH, "");
  return once
    .replace(/<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->/g, "$1")
    .replace(HIDDEN, "")
    .replace(MATH, (math) => math.replace(/>\s+</g, "><"))
    .replace(/\n\s*(?=<(?:jats:)?su[bp]>)|(?<=>)\n\s*(?=[,.;:)\-‐])|(?<=[(\-‐])\n\s*(?=<)/g, "")
    .replace(SUPERSCRIPT, raise)
    .replace(GLUED, (_, __, words: string, next: string) => ` ${words}${next && " "}`)
    .replace(BLOCK, " ")
    .replace(INLINE, "");
}

/** Text without its JATS, HTML or MathML, even where that was escaped twice, and on one line. */
export function plain(markup: string): string {
  const text = /[<&]/.test(markup) ? decode(stripTags(decode(stripTags(markup)))) : markup;
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize("NFC");
}

/** Only whole references are decoded, so that `R&D` and `?a=1&copy=2` survive. */
const decode = (text: string): string => text.replace(/&#?\w+;/g, (entity) => decodeHTML(entity));

/** An abstract in plain text: its own heading goes, and those of its sections lead into them. */
export function plainAbstract(markup: string | undefined): string | undefined {
  const sections = markup?.replace(HEADING, (_, __, inner: string) => {
    const heading = plain(inner).replace(/[.:]$/, "");
    return /^(abstract|summary|)$/i.test(heading) ? " " : ` ${heading}: `;
  });
  return plain(sections ?? "").replace(/^(?:Abstract|ABSTRACT)(?:[.:]\s*|\s+(?=\p{Lu}))/u, "") || undefined;
}
