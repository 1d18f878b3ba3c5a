import { extname } from "node:path";
import { setFlagsFromString } from "node:v8";
import { FormatError } from "../errors.js";
import { choose } from "../style/choose.js";
import { formatParsed } from "../style/engine.js";
import { type Backend, type BackendName, type Parts, toHtml, toLatex, toMarkdown, toText } from "../style/index.js";
import { readInputs } from "./input.js";
import { loadStyle } from "./load-style.js";
import { writeOutput } from "./output.js";
import { report } from "./report.js";

/** The flags of `bibwright render`. The names of parts are checked where they are used. */
export interface RenderFlags extends Parts {
  style: string;
  to?: string;
  output?: string;
  cite?: string[];
  maxDepth?: number;
  page?: boolean;
  title?: string;
  math?: string;
  allow?: string[];
  encoding?: string;
}

/** A run is over too soon to repay deep optimising, and keeps most of what it allocates. */
const SHORT_RUN = "--max-inlined-bytecode-size-cumulative=200 --semi-space-growth-factor=16";

const BY_EXTENSION = new Map<string, BackendName>([
  [".html", "html"],
  [".htm", "html"],
  [".md", "markdown"],
  [".tex", "latex"],
  [".bbl", "latex"],
]);

function backendFor({ to, output = "", page, title, math = "tex", allow }: RenderFlags): Backend {
  const format = to ?? BY_EXTENSION.get(extname(output).toLowerCase()) ?? (page ? "html" : "text");
  if (math !== "tex" && math !== "text") throw new FormatError(`--math is 'tex' or 'text', not '${math}'`);
  const backend = choose<Backend>("format", format, {
    latex: (bibliography) => toLatex(bibliography, { allow }),
    html: (bibliography) => toHtml(bibliography, { math, page, title }),
    markdown: (bibliography) => toMarkdown(bibliography, { math }),
    text: toText,
  });
  if (page && format !== "html") throw new FormatError("--page writes HTML; use it with --to html");
  return backend;
}

/** Runs `bibwright render`. */
export async function render(files: string[], flags: RenderFlags): Promise<void> {
  const { names, labels, sort, cite: citations, maxDepth } = flags;
  setFlagsFromString(SHORT_RUN);
  const backend = backendFor(flags);
  const style = await loadStyle(flags.style);
  const read = await readInputs(files, { macros: style.macros, encoding: flags.encoding });
  const { output, diagnostics } = formatParsed(read, { style, backend, names, labels, sort, citations, maxDepth });
  report(diagnostics);
  await writeOutput(output, flags.output);
}
