// Each reader under test, as a function from text to the number of entries that it found.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

function citationJs() {
  const { plugins } = require("@citation-js/core");
  require("@citation-js/plugin-bibtex");
  return plugins.input;
}

const options = { forceType: "@biblatex/text", generateGraph: false };

export const READERS = {
  async "bibwright parseSyntax"() {
    const { parseSyntax } = await import("bibwright");
    return (text) => parseSyntax(text).blocks.filter(({ kind }) => kind === "entry").length;
  },
  async "bibwright parse"() {
    const { parse } = await import("bibwright");
    return (text) => parse(text).citations.length;
  },
  "citation-js chainLink"() {
    const input = citationJs();
    return (text) => input.chainLink(text, options).length;
  },
  "citation-js chain"() {
    const input = citationJs();
    return (text) => input.chain(text, options).length;
  },
  async "@retorquere/bibtex-parser"() {
    const { parse } = await import("@retorquere/bibtex-parser");
    return (text) => parse(text, { unsupported: "ignore" }).entries.length;
  },
  async "biblatex-csl-converter"() {
    const { BibLatexParser } = await import("biblatex-csl-converter");
    const settings = { processUnexpected: true, processUnknown: true };
    return (text) => Object.keys(new BibLatexParser(text, settings).parse().entries).length;
  },
  "bibtex-parse"() {
    const { entries } = require("bibtex-parse");
    return (text) => entries(text).length;
  },
};
