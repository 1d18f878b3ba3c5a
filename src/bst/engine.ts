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

/** A file's content, and the name that messages give it. */
export interface NamedContent {
  name: string;
  content: string | Uint8Array;
}

const isContent = (value: unknown): boolean => typeof value === "string" || ArrayBuffer.isView(value);

/** Runs a style on databases that have names. */
export function formatNamed(
  style: NamedContent,
  databases: readonly NamedContent[],
  { citations = ["*"], ...settings }: EngineOptions & BstSettings,
): BstResult {
  if (!Array.isArray(citations) || citations.some((key) => typeof key !== "string")) {
    throw new ValidationError("'citations' must be an array of keys");
  }
  const run = new Run(settings.unicode ? unicodeEncoding : byteEncoding, settings);
  const { transcript, encoding } = run;
  const cites = new CiteList();
  for (const key of new Set<string>(citations)) {
    const message = cites.cite(encoding.read(key));
    if (message) transcript.error({ code: "aux", message: message.trimEnd(), key: encoding.read(key) });
  }
  const toSource = ({ name, content }: NamedContent): Source => new Source(encoding.read(name), encoding.read(content));
  const bbl = run.format(toSource(style), databases.map(toSource), cites);
  return {
    output: encoding.toText(bbl),
    bytes: encoding.toBytes(bbl),
    log: encoding.toText(transcript.text()),
    diagnostics: transcript.diagnostics(encoding.toText),
  };
}

function formatFromStrings(databases: readonly (string | Uint8Array)[], options: BstOptions): BstResult {
  const style = (options as Partial<BstOptions> | undefined)?.style;
  if (!style || !isContent(style) || (typeof style === "string" && !/[{\n]/.test(style))) {
    throw new ValidationError(
      "'style' must be the content of a .bst file; to name a file, use formatFromFile of bibwright/node",
    );
  }
  if (!Array.isArray(databases) || !databases.every(isContent)) {
    throw new ValidationError("A database must be a string or a Uint8Array, and several must be in an array");
  }
  const named = databases.map((content: string | Uint8Array, index) => ({
    name: `database-${index + 1}.bib`,
    content,
  }));
  return formatNamed({ name: "style.bst", content: style }, named, options);
}

/** Formats with a .bst style exactly as BibTeX does, and touches no file. */
export const bstEngine: BstEngine = {
  styleFormat: "bst",
  formatFromString: (database, options) => formatFromStrings([database], options),
  formatFromStrings,
};
