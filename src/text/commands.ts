// What TeX's commands for markup, space and layout mean for text.
import { ACCENTS, mathSymbol, OTHER_ACCENTS, OTHER_SYMBOLS, table, TEXT_SYMBOLS } from "./characters.js";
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

const SILENT = new Set(
  words(`relax upshape rmfamily sffamily mdseries normalfont cal tiny scriptsize footnotesize small normalsize large
    Large LARGE huge Huge left right big Big displaystyle textstyle scriptstyle scriptscriptstyle limits hss hfil hfill
    noindent leavevmode bgroup egroup aftergroup expandafter null strut`),
);

/** Whether a command shows nothing of its own, like a switch to a font such as `\eightrm`. */
export const isSilent = (name: string): boolean =>
  SILENT.has(name) || /^(?:[a-z]{0,2}|eight|nine|ten|twelve)(?:sf|rm|tt|bf|smc)$/.test(name);

/** Whether a command only sets its argument in a font or a box. */
export const isWrapper = (name: string): boolean =>
  /^(?:math(?:rm|it|bf|sf|tt|bb|cal|scr|frak|op)|text(?:|rm|sf|up|md|normal)|[mh]box|operatorname|bm|boldsymbol|Bbb|scr|germ|bold|roman)$/.test(
    name,
  );

/** Commands whose first argument does not show. */
export const HIDING = new Set(
  words(
    "noopsort noop sortnoop SortNoop phantom hphantom vphantom hspace vspace label index begin end color textcolor " +
      "foreignlanguage selectlanguage",
  ),
);

/** Commands that a length or a number follows. */
export const MOVING = new Set(words("kern hskip raise lower penalty spacefactor"));

export const QUOTING = new Set(words("enquote mkbibquote"));

/** Logos that are not spelt as their commands are. */
export const LOGOS = table("LaTeXe LaTeX2ε  MF METAFONT  MP MetaPost  PS PostScript  TUB TUGboat  eTeX ε-TeX  Dash —");

/** The journals that ADS gives as commands, which its users' class files define. */
export const JOURNALS = new Map(
  Object.entries({
    aap: "Astronomy and Astrophysics",
    aaps: "Astronomy and Astrophysics Supplement Series",
    aj: "Astronomical Journal",
    ao: "Applied Optics",
    apj: "Astrophysical Journal",
    apjl: "Astrophysical Journal Letters",
    apjs: "Astrophysical Journal Supplement Series",
    apss: "Astrophysics and Space Science",
    araa: "Annual Review of Astronomy and Astrophysics",
    grl: "Geophysical Research Letters",
    icarus: "Icarus",
    jcap: "Journal of Cosmology and Astroparticle Physics",
    jcp: "Journal of Chemical Physics",
    jgr: "Journal of Geophysical Research",
    mnras: "Monthly Notices of the Royal Astronomical Society",
    nar: "New Astronomy Reviews",
    nat: "Nature",
    pasa: "Publications of the Astronomical Society of Australia",
    pasj: "Publications of the Astronomical Society of Japan",
    pasp: "Publications of the Astronomical Society of the Pacific",
    physrep: "Physics Reports",
    pra: "Physical Review A",
    prb: "Physical Review B",
    prc: "Physical Review C",
    prd: "Physical Review D",
    pre: "Physical Review E",
    prl: "Physical Review Letters",
    procspie: "Proceedings of the SPIE",
    psj: "Planetary Science Journal",
    solphys: "Solar Physics",
    ssr: "Space Science Reviews",
  }),
);

/** Whether a command's meaning is fixed, so that a preamble's definition of it is not expanded. */
export const isBuiltIn = (name: string): boolean =>
  name === "symbol" ||
  name === "ensuremath" ||
  mathSymbol(name) !== undefined ||
  [ACCENTS, OTHER_ACCENTS, TEXT_SYMBOLS, OTHER_SYMBOLS, MARKUP, DECLARATIONS, SPACES, HINTS, HIDING].some((names) =>
    names.has(name),
  );
