// The characters that TeX spells with commands.

/** A table from `name character name character …`. */
export function table(pairs: string): Map<string, string> {
  const words = pairs.trim().split(/\s+/);
  return new Map(words.flatMap((word, index) => (index % 2 === 0 ? [[word, words[index + 1]!] as const] : [])));
}

/** Accent commands and their combining marks. */
export const ACCENTS = table(
  "` \u0300 ' \u0301 ^ \u0302 ~ \u0303 = \u0304 u \u0306 . \u0307 \" \u0308 r \u030a H \u030b v \u030c " +
    "d \u0323 c \u0327 k \u0328 b \u0331 t \u0361",
);

/** Accents that are read and not written: math's, MathSciNet's, and those that need a package. */
export const OTHER_ACCENTS = table(
  "grave \u0300 acute \u0301 hat \u0302 widehat \u0302 tilde \u0303 widetilde \u0303 bar \u0304 overline \u0304 " +
    "breve \u0306 dot \u0307 ddot \u0308 h \u0309 ocirc \u030a mathring \u030a check \u030c horn \u031b " +
    "textcommabelow \u0326 vec \u20d7 not \u0338 polhk \u0328 lfhook \u0326 soft \u030c udot \u0323 " +
    "cfac \u0302\u0301 cfgr \u0302\u0300 cftil \u0302\u0303 cfudot \u0323\u0302",
);

/** What an accent with no letter under it shows. */
export const LONE_ACCENTS = table("` ` ' ´ ^ ^ ~ ~ = ¯ u ˘ . ˙ \" ¨ r ˚ H ˝ v ˇ c ¸ k ˛");

/** Letters and signs that LaTeX sets in text. Where two commands give one character, the first is written. */
export const TEXT_SYMBOLS = table(String.raw`
  ss ß  ae æ  AE Æ  oe œ  OE Œ  o ø  O Ø  aa å  AA Å  l ł  L Ł  i ı  j ȷ  dh ð  DH Ð  dj đ  DJ Đ  th þ  TH Þ  ng ŋ  NG Ŋ
  ij ĳ  IJ Ĳ  SS ẞ
  & &  % %  $ $  # #  _ _  { {  } }  textbackslash \  textbraceleft {  textbraceright }  lbrace {  rbrace }  lbrack [
  rbrack ]  textasciitilde ~  texttildelow ~  textasciicircum ^  textunderscore _  textdollar $  textless <  less <
  textgreater >  greater >  textbar |  textquotesingle '  textquotedbl "  textasciigrave ${"`"}  slash /
  textendash –  textemdash —  endash –  emdash —  textquoteleft ‘  textquoteright ’  lq ‘  rq ’  textquotedblleft “
  textquotedblright ”  quotedblbase „  glqq „  grqq “  quotesinglbase ‚  guillemotleft «  guillemotright »
  guillemetleft «  guillemetright »  guilsinglleft ‹  guilsinglright ›  textexclamdown ¡  textquestiondown ¿
  ldots …  dots …  textellipsis …  S §  textsection §  P ¶  textparagraph ¶  dag †  textdagger †  ddag ‡
  textdaggerdbl ‡  textbullet •  textperiodcentered ·  textcopyright ©  copyright ©  textregistered ®
  texttrademark ™  textdegree °  degree °  textcelsius ℃  textmu µ  textpm ±  texttimes ×  textdiv ÷  textminus −
  textlnot ¬  textperthousand ‰  textonehalf ½  textonequarter ¼  textthreequarters ¾  textonesuperior ¹
  texttwosuperior ²  textthreesuperior ³  textordfeminine ª  textordmasculine º  textnumero №  pounds £
  textsterling £  texteuro €  euro €  textyen ¥  textcent ¢  textcurrency ¤  textbrokenbar ¦  textasciiacute ´
  textasciidieresis ¨  textasciimacron ¯  textleftarrow ←  textrightarrow →
`);

/** Letters and signs that are read and not written: MathSciNet's, biblatex's and the astronomers'. */
export const OTHER_SYMBOLS = table("cprime ′  cdprime ″  Dbar Đ  dbar đ  hyphen -  arcmin ′  arcsec ″  degr °  over /");

/** Letters and signs that LaTeX sets in math. */
export const MATH_SYMBOLS = table(String.raw`
  alpha α  beta β  gamma γ  delta δ  varepsilon ε  epsilon ϵ  zeta ζ  eta η  theta θ  vartheta ϑ  iota ι  kappa κ
  lambda λ  mu μ  nu ν  xi ξ  pi π  varpi ϖ  rho ρ  varrho ϱ  sigma σ  varsigma ς  tau τ  upsilon υ  varphi φ  phi ϕ
  chi χ  psi ψ  omega ω  Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Upsilon Υ  Phi Φ  Psi Ψ  Omega Ω
  pm ±  mp ∓  times ×  div ÷  cdot ⋅  cdots ⋯  ast ∗  star ⋆  circ ∘  bullet ∙  oplus ⊕  otimes ⊗  odot ⊙  leq ≤  le ≤
  geq ≥  ge ≥  neq ≠  ne ≠  ll ≪  gg ≫  approx ≈  sim ∼  simeq ≃  cong ≅  equiv ≡  propto ∝  in ∈  notin ∉  ni ∋
  subset ⊂  supset ⊃  subseteq ⊆  supseteq ⊇  cup ∪  cap ∩  setminus ∖  emptyset ∅  wedge ∧  land ∧  vee ∨  lor ∨
  neg ¬  forall ∀  exists ∃  infty ∞  partial ∂  nabla ∇  sum ∑  prod ∏  int ∫  surd √  sqrt √  perp ⊥  parallel ∥
  mid ∣  angle ∠  prime ′  ell ℓ  hbar ℏ  aleph ℵ  Re ℜ  Im ℑ  langle ⟨  rangle ⟩  rightarrow →  to →  leftarrow ←
  gets ←  leftrightarrow ↔  Rightarrow ⇒  Leftarrow ⇐  Leftrightarrow ⇔  uparrow ↑  downarrow ↓  mapsto ↦
  longrightarrow ⟶  hookrightarrow ↪  dagger †  ddagger ‡  backslash \  vert |  lt <  gt >
`);

const OTHER_MATH_SYMBOLS = table("lesssim ≲  gtrsim ≳  leqslant ⩽  geqslant ⩾  Box □  square □  Diamond ◇  sun ☉");

/** A math symbol by its name, or by the one that a package gives it for text: `\textalpha`, `\upmu`. */
export const mathSymbol = (name: string): string | undefined =>
  MATH_SYMBOLS.get(name) ?? OTHER_MATH_SYMBOLS.get(name) ?? MATH_SYMBOLS.get(name.replace(/^(?:text|up)/, ""));

const shifted = (plain: string, moved: string): Map<string, string> =>
  new Map([...plain].map((char, index) => [char, moved[index]!]));

/** The characters that Unicode can raise or lower in any font. */
export const SCRIPTS = {
  superscript: shifted("0123456789+-−–=()∘′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾°′"),
  subscript: shifted("0123456789+-−–=()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₋₌₍₎"),
};
