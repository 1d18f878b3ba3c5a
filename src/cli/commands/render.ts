import { type Command, InvalidArgumentError } from "commander";
import type { RenderFlags } from "../render.js";

/** `--cite a,b --cite c` */
const collect = (list: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...list.split(/[\s,]+/).filter(Boolean),
];

function depth(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number; 0 means no limit.");
  return Number(text);
}

/** Declares `bibwright render`. */
export function defineRender(command: Command): void {
  command
    .description("format a bibliography as HTML, Markdown, LaTeX or text")
    .argument("[files...]", "the databases; standard input by default")
    .option("-s, --style <style>", "plain, unsrt, alpha, abbrv, apa, or the path of your own module", "plain")
    .option("-t, --to <format>", "latex, html, markdown or text (default: by the output's extension, or text)")
    .option("-o, --output <file>", "write to a file, not to standard output")
    .option("--cite <keys>", "list only these entries and those that they cite; commas between keys", collect)
    .option("--max-depth <n>", "how far to follow citations inside entries; 0 for no limit (default: 10)", depth)
    .option("--names <style>", "first-last, last-first, abbreviated or last-initials")
    .option("--labels <style>", "number, alpha or author-year")
    .option("--sort <style>", "none, author-year-title, newest-first or alpha")
    .option("--page", "write a whole HTML page, not a fragment")
    .option("--title <text>", "the title of that page (default: References)")
    .option("--math <form>", "in HTML and Markdown: tex for MathJax or KaTeX, or text (default: tex)")
    .option("--allow <commands>", "TeX commands of your own that may pass into LaTeX output", collect)
    .addHelpText("after", "\nExample:\n  bibwright render refs.bib --style apa --page -o references.html")
    .action(async (files: string[], flags: RenderFlags) => {
      const { render } = await import("../render.js");
      await render(files, flags);
    });
}
