import { describe, type Diagnostic } from "../diagnostic.js";
import { excerpts } from "./excerpts.js";
import { EXIT } from "./guard.js";
import { collect } from "./input.js";
import { writeOutput } from "./output.js";
import { counted, isError, printable } from "./report.js";
import { openSources, type Source } from "./sources.js";

export interface CheckOptions {
  json?: boolean;
  strict?: boolean;
  encoding?: string;
  quiet?: boolean;
}

async function withExcerpts(diagnostics: Diagnostic[], source: Source, encoding?: string): Promise<string> {
  const own = diagnostics.filter(({ file }) => file === source.file);
  const lines = await excerpts(source, own, encoding);
  return own.map((diagnostic) => `${printable(describe(diagnostic))}\n${lines.get(diagnostic) ?? ""}\n`).join("");
}

export async function check(files: string[], { json, strict, encoding, quiet }: CheckOptions): Promise<void> {
  const sources = await openSources([...new Set(files)]);
  const { items, diagnostics } = await collect(sources, { encoding }, () => undefined);
  const errors = diagnostics.filter(isError);
  const shown = quiet ? errors : diagnostics;
  if ((strict ? diagnostics : errors).length > 0) process.exitCode = EXIT.failure;
  if (json) return writeOutput(`${JSON.stringify(shown, null, 2)}\n`);

  for (const source of sources) await writeOutput(await withExcerpts(shown, source, encoding));
  const warnings = diagnostics.length - errors.length;
  const counts = [
    counted(items.length, "entry", "entries"),
    counted(errors.length, "error"),
    counted(warnings, "warning"),
  ];
  await writeOutput(`${counts.join(", ")}\n`);
}
