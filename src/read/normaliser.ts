// Turns one entry of the syntax tree into a citation.
import type { EntryBlock, Field } from "../../grammar/bib/syntax.js";
import { MAX_VALUE_LENGTH } from "../../grammar/limits.js";
import { assignField, extraField, settle } from "../citation/assign.js";
import { FIELD_BY_ALIAS, FIELD_BY_NAME } from "../citation/fields.js";
import { toKey, toName, toType } from "../citation/identifiers.js";
import type { Draft } from "../citation/types.js";
import type { Macros } from "./macros.js";
import type { PreambleCommands } from "./preamble.js";
import { quote, type Report } from "./reporter.js";

/** What an entry is read with. */
export interface Context {
  macros: Macros;
  commands: PreambleCommands;
  report: Report;
}

/** A field with its macros expanded. */
interface Expanded {
  name: string;
  source: string;
  at: number;
}

function isText(name: string): boolean {
  const spec = FIELD_BY_NAME.get(name) ?? FIELD_BY_ALIAS.get(name);
  return spec !== undefined && !spec.codec.verbatim;
}

function expandField({ name: written, value, start: at }: Field, { macros, commands, report }: Context): Expanded {
  const name = toName(written);
  if (name !== written)
    report("bad-field-name", `BibTeX cannot take ${quote(written)}; it is read as ${quote(name)}`, at);
  const source = macros.expand(value, report);
  const expanded = source.includes("\\") && isText(name) ? commands.expand(source) : source;
  if (expanded === undefined) report("limit", `The commands in ${quote(name)} expand too far, and are left alone`, at);
  return { name, source: expanded ?? source, at };
}

/** Of a field that comes again the first counts, as in BibTeX; the others are kept as `name-2`, `name-3` and so on. */
function withoutRepeats(fields: Expanded[], report: Report): Iterable<Expanded> {
  const byName = new Map<string, Expanded>();
  const repeats: Expanded[] = [];
  for (const field of fields) {
    if (byName.has(field.name)) repeats.push(field);
    else byName.set(field.name, field);
  }
  const counts = new Map<string, number>();
  const keep = ({ name, source, at }: Expanded): string => {
    const first = byName.get(name)!;
    if (source.trim() === "" || source === first.source) return "it adds nothing";
    if (first.source === "" || (name === "keywords" && first.source.length + source.length < MAX_VALUE_LENGTH / 2)) {
      first.source = first.source ? `${first.source}, ${source}` : source;
      return "it is added to the first";
    }
    let count = counts.get(name) ?? 2;
    while (byName.has(`${name}-${count}`)) count++;
    counts.set(name, count);
    byName.set(`${name}-${count}`, { name: `${name}-${count}`, source, at });
    return `the first counts, and this one is kept as ${quote(`${name}-${count}`)}`;
  };
  for (const repeat of repeats) {
    report("duplicate-field", `The field ${quote(repeat.name)} comes again; ${keep(repeat)}`, repeat.at);
  }
  return byName.values();
}

const TOO_MANY_COMMAS = /^\{[^,{}]*(?:,[^,{}]*){3}/;

/** Warns of a date that does not fit its property, and of names that were not split because no `and` parts them. */
function checkValue(citation: Draft, { name, source, at }: Expanded, report: Report): void {
  if (name === "year" || name === "month" || name === "day") {
    const unfit = extraField(citation, name);
    if (unfit) report("bad-value", `${quote(unfit)} is no single ${name}, so it is kept in 'extra'`, at);
  } else if (name === "author" || name === "editor") {
    const whole = citation[name]?.find((one) => TOO_MANY_COMMAS.test(one));
    if (!whole || /(?:^|and)\s{0,99}\{[^\\]/.test(source)) return;
    report("bad-name", `${quote(whole)} has too many commas for one name; put 'and' between names`, at);
  }
}

/** The citation of an entry, before it inherits anything. Its key is empty if the entry has none. */
export function normaliseEntry({ key, keyStart, type, fields, problems }: EntryBlock, context: Context): Draft {
  const { report } = context;
  const citation: Draft = { key: toKey(key), type: toType(type) };
  if (citation.key !== key && citation.key !== key.normalize("NFC")) {
    report("bad-key", `BibTeX cannot take the key ${quote(key)}; it is read as ${quote(citation.key)}`, keyStart);
  }
  for (const { name, value, start } of fields) {
    const isLoose = problems.length === 0 && value.some(({ kind }) => kind === "loose");
    if (isLoose) report("bad-delimiter", `BibTeX needs the value of ${quote(name)} in braces`, start);
  }
  const expanded = fields.map((field) => expandField(field, context));
  for (const field of withoutRepeats(expanded, report)) {
    assignField(citation, field.name, field.source);
    checkValue(citation, field, report);
  }
  settle(citation);
  return citation;
}
