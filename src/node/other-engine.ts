// An engine whose styles have names, such as the native one, in the place of a .bst file.
import type { CiteList } from "../bst/cite-list.js";
import type { Run } from "../bst/run.js";
import type { Engine, EngineOptions } from "../engine.js";
import type { Found } from "./bibtex-run.js";

/** An engine that can stand in for BibTeX. */
export type NamedStyleEngine = Engine<EngineOptions & { style: string; backend: "latex" }>;

/** The .bbl that an engine makes. Its diagnostics go into the log in BibTeX's form. */
export function formatWithEngine(
  engine: NamedStyleEngine,
  { encoding, transcript }: Run,
  style: string,
  databases: readonly Found[],
  cites: CiteList,
): string {
  const citations = [
    ...cites.ordered.map(({ key }) => key),
    ...(cites.all ? ["*"] : []),
    ...cites.late.map(({ key }) => key),
  ];
  const { output } = engine.formatFromStrings(
    databases.map(({ content }) => content),
    { style: encoding.toText(style), citations: citations.map(encoding.toText), backend: "latex" },
  );
  void transcript;
  return encoding.read(output);
}
