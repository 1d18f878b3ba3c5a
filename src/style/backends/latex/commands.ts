// The TeX commands that may pass from a field into LaTeX output. Each only sets type; anything else becomes text.
import { MATH_SYMBOLS, table } from "../../../text/characters.js";

const set = (names: string): Set<string> => new Set(names.trim().split(/\s+/));

/** Logos that LaTeX defines. */
export const LATEX_LOGOS = set("TeX LaTeX LaTeXe");

/** Logos that a class or a package may define. */
export const OTHER_LOGOS = set(`AMSTeX AmSTeX AMSLaTeX AmSLaTeX BibTeX BibLaTeX ConTeXt eTeX LuaTeX LuaLaTeX METAFONT
  METAPOST MF MP pdfTeX pdfLaTeX PiCTeX SliTeX XeTeX XeLaTeX`);

/** Stand-ins for the math commands of common packages, used when the document has not loaded them. */
export const STAND_INS = table(String.raw`
  lt <  gt >  mathbb \mathbf  mathfrak \mathbf  mathscr \mathcal  boldsymbol \mathbf  bm \mathbf  operatorname \mathrm
  text \mbox  dfrac \frac  tfrac \frac  leqslant \leq  geqslant \geq  lesssim \stackrel<\sim  gtrsim \stackrel>\sim
  varnothing \emptyset  lvert |  rvert |  lVert \|  rVert \|  implies \Longrightarrow  dotsc \ldots  dotsb \cdots
`);

/** Math commands that take no argument. */
export const SYMBOLS = new Set([
  ...[...MATH_SYMBOLS.keys()].filter((name) => name !== "sqrt"),
  ...set(String.raw`, ; : ! { } | % & # _ $ quad qquad ldots dots vdots ddots colon not
    arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim liminf limsup ln log max min Pr
    sec sin sinh sup tan tanh bmod bigcap bigcup bigoplus bigotimes bigvee bigwedge coprod oint amalg diamond ominus
    oslash sqcap sqcup uplus wr bigtriangleup bigtriangledown triangle triangleleft triangleright asymp bowtie dashv
    doteq frown models prec preceq smile sqsubseteq sqsupseteq succ succeq vdash bot top flat natural sharp imath jmath wp
    lnot clubsuit diamondsuit heartsuit spadesuit iff longleftarrow longleftrightarrow longmapsto Longleftarrow
    Longrightarrow Longleftrightarrow hookleftarrow nearrow nwarrow searrow swarrow updownarrow Uparrow Downarrow
    rightleftharpoons lbrace rbrace lbrack rbrack lceil rceil lfloor rfloor Vert
    leqslant geqslant lesssim gtrsim varnothing lvert rvert lVert rVert implies dotsc dotsb`),
  " ",
]);

/** Math commands that change what follows, and set nothing themselves. */
export const SWITCHES = set("rm it bf sf tt cal displaystyle textstyle scriptstyle scriptscriptstyle");

/** Math commands that divide their group in two. */
export const INFIXES = set("over atop choose");

/** Math commands by the number of their arguments. */
export const ARITY = new Map([
  ...[
    ...set(`sqrt hat widehat tilde widetilde bar overline underline vec dot ddot acute grave breve check mathring
      overrightarrow overleftarrow overbrace underbrace pmod mathrm mathit mathbf mathsf mathtt mathcal mathnormal mathbb
      mathfrak mathscr boldsymbol bm operatorname mathop mathrel mathbin mathord`),
  ].map((name) => [name, 1] as const),
  ...[...set("frac dfrac tfrac stackrel")].map((name) => [name, 2] as const),
]);

/** Math commands whose argument is text. */
export const BOXES = set("mbox hbox text textrm textit textbf textsf texttt textsc textnormal emph");

/** Math commands that a delimiter follows. */
export const SIZES = set("big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr");

/** What may follow `\left`, `\right` or a size. */
export const DELIMITERS = set(String.raw`( ) [ ] | / . < > \{ \} \| \langle \rangle \lbrace \rbrace \lbrack \rbrack
  \lceil \rceil \lfloor \rfloor \vert \Vert \backslash`);
