// Writes text as TeX that shows exactly that text.
import { tokeniseTex, type TexToken } from "../../grammar/tex.js";

const SPELLINGS = new Map(
  Object.entries({
    "\\": "\\textbackslash{}",
    // BibTeX would count the braces of `\{` and `\}`.
    "{": "\\textbraceleft{}",
    "}": "\\textbraceright{}",
    "~": "\\textasciitilde{}",
    "^": "\\textasciicircum{}",
    "`": "\\textasciigrave{}",
    // TeX's default fonts have other signs in these places.
    "<": "\\textless{}",
    ">": "\\textgreater{}",
    "|": "\\textbar{}",
    "–": "--",
    "—": "---",
  }),
);

const DASH_NAMES = new Map(Object.entries({ "–": "\\textendash{}", "—": "\\textemdash{}" }));

const escapeSign = (sign: string): string => SPELLINGS.get(sign) ?? `\\${sign}`;

/** Neighbours that TeX would join into a ligature, or that would be read as an HTML entity. */
const JOINING = /(?<=[-–—])(?=[-–—])|(?<=')(?=')|(?<=&)(?=#?\w{1,30};)/;
const SPECIAL = /[\\{}~^`<>|–—&%$#_]/g;

/** Plain text as TeX. */
export function escapeTex(text: string): string {
  // After `://` hyphens are read as they stand, so a dash needs its name.
  const escape = text.includes("://") ? (sign: string): string => DASH_NAMES.get(sign) ?? escapeSign(sign) : escapeSign;
  return text
    .split(JOINING)
    .map((piece) => piece.replace(SPECIAL, escape))
    .join("{}");
}

/** Each sign that is special to TeX is a token of its own. */
function repairToken(token: TexToken): string {
  const { kind, source } = token;
  if (kind === "command") return token.name === "" ? escapeSign("\\") : source;
  if (kind === "math") {
    return /[%#]/.test(source) ? source.replace(/\\[^]|[%#]/g, (found) => (found[1] ? found : `\\${found}`)) : source;
  }
  return source.length === 1 && "&%$#^_".includes(source) ? escapeSign(source) : source;
}

/** TeX source in which the signs that would stop LaTeX, such as a bare `&`, are escaped. */
export function repairTex(source: string, tokens = tokeniseTex(source)): string {
  return tokens.every((token) => repairToken(token) === token.source) ? source : tokens.map(repairToken).join("");
}
