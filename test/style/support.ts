import fc from "fast-check";
import { nativeEngine, type NativeOptions } from "../../src/style/index.js";

/** A database through the engine, as plain text unless the options say otherwise. */
export const render = (database: string, options: NativeOptions = {}) =>
  nativeEngine.formatFromString(database, { backend: "text", ...options }).output.trimEnd();

/** One entry without its label. */
export const entry = (database: string, options: NativeOptions = {}) =>
  render(database, options).replace(/^(\[\w+\]|1\.) /, "");

export const entries = (database: string, options: NativeOptions = {}) =>
  nativeEngine.formatFromString(database, options).bibliography.entries;

/** Entries with the keys `k0`, `k1`… from their fields. */
export const miscs = (...fields: string[]) => fields.map((text, index) => `@misc{k${index}, ${text}}`).join("\n");

const fragments = (list: string) => list.trim().split(/\s+/);

const MARKUP = fragments(String.raw`
  < > & " ' * ** _ __ ~ ~~ ^ ^^ # % $ [ ] ( ) ! ![ ]( | \ - -- + = : ; . , 1. 1) @ a b Z 7 é ß 東 α Ж 😀 ą þ « ${"` ```"}
  <script>alert(1)</script> <img> </li> <!-- <?x <http://a.example> &lt; &#60; &amp [a](javascript:alert(1)) [a]: ![a](b)`);

const TEX = fragments(String.raw`
  \emph{ \textbf{ \textsc{ \texttt{ \textsuperscript{ { } } } $ $ \( \) ^ _ \TeX \BibTeX \unknown \mbox{ \\ \par \' \k
  \alpha \frac \sqrt \left( \right) \over \mathbb \text{ \cite{k0} \citet{k0} \cite{<b>} \url{javascript:alert(1)}
  \href{data:text/html,x}{ \href{JaVaScRiPt:x}{ \href{https://a.example/"'<>()&amp;%#~_$^\}{ \url{https://a.example/a_b~c&d}
  \input{secret} \input \write18{x} \csname \catcode \def \end{document} \ensuremath{ ^^5cinput`);

const textOf = (parts: string[]) =>
  fc.array(
    fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...parts) }, fc.constant(" "), fc.string({ maxLength: 2 })),
    {
      minLength: 1,
      maxLength: 14,
      size: "max",
    },
  );

/** Text that some output could mistake for markup. */
export const riskyText = textOf([...MARKUP, "{", "}", "\n\n", "    "]).map((parts) => parts.join(""));

function balance(source: string) {
  let depth = 0;
  const kept = source.replace(/[{}]/g, (brace) =>
    brace === "{" ? (depth++, brace) : depth > 0 ? (depth--, brace) : "",
  );
  return kept + "}".repeat(depth);
}

/** The same, as a field's TeX source, with commands. */
export const riskyTex = textOf([...MARKUP, ...TEX, ...TEX]).map((parts) => balance(parts.join("")));

const MATH = fragments(String.raw`
  x y 1 + < > * _ _ ^ ^ ' { } [ ] ( ) ! ~ | & # é α \alpha \log \frac \sqrt \left( \right] \big \over \rm \mathbb \hat
  \text{ \{ \, \ldots \not \lt \lesssim \input \write18 ^^5c <b> ](x)`);

/** Formulas, well formed or not. */
export const riskyMath = fc
  .array(fc.constantFrom(...MATH, " ", "x"), { minLength: 1, maxLength: 6 })
  .map((parts) => `$${balance(parts.join(""))}$`);
