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

const escapeSign = (sign: string): string => SPELLINGS.get(sign) ?? `\\${sign}`;

/** Neighbours that TeX would join into a ligature, or that would be read as an HTML entity. */
const JOINING = /(?<=[-–—])(?=[-–—])|(?<=')(?=')|(?<=&)(?=#?\w{1,30};)/;
const SPECIAL = /[\\{}~^`<>|–—&%$#_]/g;

/** Plain text as TeX. */
export const escapeTex = (text: string): string =>
  text
    .split(JOINING)
    .map((piece) => piece.replace(SPECIAL, escapeSign))
    .join("{}");

const MAY_STOP_LATEX = /[$_^]|(?:^|[^\\]|\\\\)[&%#]|\\$/;

function repairToken(token: TexToken): string {
  if (token.kind === "text" || token.kind === "script") return token.source.replace(/[&%$#_^]/g, escapeSign);
  if (token.kind === "math") return token.source.replace(/\\[^]|[%#]/g, (found) => (found[1] ? found : `\\${found}`));
  return token.kind === "command" && token.name === "" ? escapeSign("\\") : token.source;
}

/** TeX source in which the signs that would stop LaTeX, such as a bare `&`, are escaped. */
export const repairTex = (source: string): string =>
  MAY_STOP_LATEX.test(source) ? tokeniseTex(source).map(repairToken).join("") : source;
