// What TeX's commands for markup, space and layout mean for text.
import { ACCENTS, mathSymbol, OTHER_ACCENTS, table, TEXT_SYMBOLS } from "./characters.js";
import type { Mark } from "./rich.js";

const words = (list: string): string[] => list.trim().split(/\s+/);
const marks = (lists: Partial<Record<Mark, string>>): Map<string, Mark> =>
  new Map(Object.entries(lists).flatMap(([mark, list]) => words(list).map((name) => [name, mark as Mark] as const)));

/** `\emph{…}` marks its argument. */
export const MARKUP = marks({
  emphasis: "emph textit textsl mkbibemph mkbibitalic",
  strong: "textbf mkbibbold",
  smallCaps: "textsc",
  code: "texttt",
  subscript: "textsubscript",
  superscript: "textsuperscript mkbibsuperscript",
  protected: "NoCaseChange",
});

/** `{\em …}` marks the rest of its group. */
export const DECLARATIONS = marks({
  emphasis: "em it sl itshape slshape",
  strong: "bf bfseries",
  smallCaps: "sc scshape",
  code: "tt ttfamily",
});

export const SPACES = new Set([" ", ",", ";", ":", ...words("space thinspace enspace quad qquad nobreakspace")]);

export const BREAKS = new Set(words("\\ par newline linebreak newblock item"));

/** Hints to the typesetter that say nothing about the text. */
export const HINTS = new Set(words("- / ! @ allowbreak nobreak protect unskip ignorespaces xspace"));

/** Commands that show nothing. */
export const SILENT = new Set(
  words(`relax rm sf upshape rmfamily sffamily mdseries normalfont cal tiny scriptsize footnotesize small normalsize large
    Large LARGE huge Huge left right big Big displaystyle textstyle scriptstyle scriptscriptstyle limits hss hfil hfill
    noindent leavevmode bgroup egroup`),
);

/** Commands whose first argument does not show. */
export const HIDING = new Set(
  words(
    "noopsort noop sortnoop SortNoop phantom hphantom vphantom hspace vspace label index begin end color textcolor",
  ),
);

/** Commands that a length follows. */
export const MOVING = new Set(words("kern hskip raise lower"));

export const QUOTING = new Set(words("enquote mkbibquote"));

/** Logos that are not spelt as their commands are. */
export const LOGOS = table("LaTeXe LaTeX2ε  MF METAFONT  MP MetaPost  PS PostScript  TUB TUGboat  eTeX ε-TeX  Dash —");

/** Whether a command's meaning is fixed, so that a preamble's definition of it is not expanded. */
export const isBuiltIn = (name: string): boolean =>
  name === "symbol" ||
  name === "ensuremath" ||
  mathSymbol(name) !== undefined ||
  [ACCENTS, OTHER_ACCENTS, TEXT_SYMBOLS, MARKUP, DECLARATIONS, SPACES, HINTS, HIDING].some((names) => names.has(name));
