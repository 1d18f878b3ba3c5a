import type { Engine, EngineOptions, EngineResult } from "../engine.js";
import { ValidationError } from "../errors.js";
import { CiteList } from "./cite-list.js";
import { byteEncoding } from "./encoding.js";
import { Run, type BstSettings } from "./run.js";
import { Source } from "./source.js";
import { unicodeEncoding } from "./unicode-encoding.js";

/** What `bstEngine` is told. */
export interface BstOptions extends EngineOptions, BstSettings {
  /** The content of a .bst file. */
  style: string | Uint8Array;
  /** The style's name in messages. `style.bst` by default. */
  styleFile?: string;
}

/** What `bstEngine` gives back. */
export interface BstResult extends EngineResult {
  /** The .bbl exactly. `output` is these bytes read as UTF-8, which a style may have cut in mid-character. */
  bytes: Uint8Array;
  /** What BibTeX would print. */
  log: string;
}

/** The engine that runs .bst styles. */
export interface BstEngine extends Engine<BstOptions, BstResult> {
  /** Tells `bibwright/node` that a style's name stands for a .bst file. */
  readonly styleFormat: "bst";
}

const isContent = (value: unknown): boolean => typeof value === "string" || ArrayBuffer.isView(value);

function check(databases: unknown, { style, citations = [] }: { style?: unknown; citations?: unknown } = {}): void {
  if (!isContent(style) || (typeof style === "string" && !/[{\n]/.test(style))) {
    throw new ValidationError(
      "'style' must be the content of a .bst file; to name a file, use formatFromFile of bibwright/node",
    );
  }
  if (!Array.isArray(databases) || !databases.every(isContent)) {
    throw new ValidationError("A database must be a string or a Uint8Array, and several must be in an array");
  }
  if (!Array.isArray(citations) || citations.some((key) => typeof key !== "string")) {
    throw new ValidationError("'citations' must be an array of keys");
  }
}

function formatFromStrings(databases: readonly (string | Uint8Array)[], options: BstOptions): BstResult {
  check(databases, options);
  const { style, styleFile = "style.bst", files = [], citations = ["*"] } = options;
  const run = new Run(options.unicode ? unicodeEncoding : byteEncoding, options);
  const { read, toText, toBytes } = run.encoding;

  const cites = new CiteList();
  for (const key of new Set(citations.map(read))) {
    const message = cites.cite(key);
    if (message) run.transcript.error({ code: "aux", message: message.trimEnd(), key });
  }
  const sources = databases.map(
    (content, at) => new Source(read(files[at] ?? `database-${at + 1}.bib`), read(content)),
  );
  const bbl = run.format(new Source(read(styleFile), read(style)), sources, cites);
  return {
    output: toText(bbl),
    bytes: toBytes(bbl),
    log: toText(run.transcript.text()),
    diagnostics: run.transcript.diagnostics(toText),
  };
}

/** Formats with a .bst style exactly as BibTeX does, and touches no file. */
export const bstEngine: BstEngine = {
  styleFormat: "bst",
  formatFromString: (database, options) => formatFromStrings([database], options),
  formatFromStrings,
};
