import type { Diagnostic } from "./diagnostic.js";

/** What every engine is told. */
export interface EngineOptions {
  /** The keys to list, in the order of citation; `"*"` stands for all the rest. All by default. */
  citations?: readonly string[];
  /** The databases' names, in order, for diagnostics. */
  files?: readonly string[];
}

/** What every engine gives back. */
export interface EngineResult {
  /** The formatted bibliography. */
  output: string;
  diagnostics: Diagnostic[];
}

/** Formats BibTeX databases with a style, and touches no file. */
export interface Engine<Options extends EngineOptions = EngineOptions, Result extends EngineResult = EngineResult> {
  formatFromString(database: string | Uint8Array, options: Options): Result;
  /** Reads the databases as one, so that macros and crossrefs reach from one to the next. */
  formatFromStrings(databases: readonly (string | Uint8Array)[], options: Options): Result;
}
