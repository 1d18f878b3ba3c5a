// Puts fields into a citation that is being built. The reader and the constructors share this, which is why a
// constructor's result is always one that the reader could have given.
import { tidySource, type Reading } from "../text/source.js";
import type { Value } from "./codecs.js";
import { readDate } from "./dates.js";
import { FIELD_BY_ALIAS, FIELD_BY_NAME, FIELDS, type FieldSpec } from "./fields.js";
import type { Draft, Property } from "./types.js";

/** The source of a field in `extra`. Its name comes from a file, so it must not reach the prototype. */
export const extraField = ({ extra }: Pick<Draft, "extra">, name: string): string | undefined =>
  extra && Object.hasOwn(extra, name) ? extra[name] : undefined;

export function setExtra(citation: Draft, name: string, value: string): void {
  const extra = (citation.extra ??= {});
  if (name !== "__proto__") extra[name] = value;
  else Object.defineProperty(extra, name, { value, enumerable: true, writable: true, configurable: true });
}

function removeExtra(citation: Draft, name: string): void {
  if (extraField(citation, name) === undefined) return;
  delete citation.extra![name];
  if (Object.keys(citation.extra!).length === 0) delete citation.extra;
}

/** A list of names is copied, so that no two citations share one. */
export function setProperty(citation: Draft, property: Property, { value, tex }: Reading<Value>): void {
  (citation as Partial<Record<Property, Value>>)[property] = typeof value === "object" ? [...value] : value;
  if (tex !== undefined) (citation.tex ??= {})[property] = tex;
}

/** Whether a field of this name has been assigned, to its property or to `extra`. */
export function hasField(citation: Draft, name: string): boolean {
  const spec = FIELD_BY_NAME.get(name);
  return (spec !== undefined && citation[spec.property] !== undefined) || extraField(citation, name) !== undefined;
}

/** A value for a property, or else source for `extra`. */
export type FieldReading = { property: Property; reading: Reading<Value> } | string;

export function readField(spec: FieldSpec | undefined, source: string): FieldReading {
  const reading = spec?.codec.read(source);
  return spec && reading ? { property: spec.property, reading } : tidySource(source);
}

export function assignReading(citation: Draft, name: string, field: FieldReading): void {
  if (typeof field === "string") setExtra(citation, name, field);
  else setProperty(citation, field.property, field.reading);
}

/** Assigns a field's source to its property, or to `extra` if it has none or does not fit. */
export function assignField(citation: Draft, name: string, source: string): void {
  assignReading(citation, name, readField(FIELD_BY_NAME.get(name), source));
}

/** A property is open to other fields unless its own field has said something. */
const isOpen = (citation: Draft, { property, name }: FieldSpec): boolean =>
  citation[property] === undefined && !extraField(citation, name);

function fill(citation: Draft, spec: FieldSpec, reading: Reading<Value>): void {
  setProperty(citation, spec.property, reading);
  removeExtra(citation, spec.name);
}

const ALIASED = FIELDS.filter(({ aliases }) => aliases.length > 0);

function liftAliases(citation: Draft): void {
  for (const spec of ALIASED) {
    for (const alias of spec.aliases) {
      const source = extraField(citation, alias);
      const reading = source && isOpen(citation, spec) && spec.codec.read(source);
      if (!reading) continue;
      fill(citation, spec, reading);
      removeExtra(citation, alias);
    }
  }
}

/** `date` fills `year`, `month` and `day` if it agrees with them, and stays in `extra` if it says more than they do. */
function liftDate(citation: Draft, date: string): void {
  const { parts, exact } = readDate(date);
  const given = (["year", "month", "day"] as const).filter((part) => parts[part] !== undefined);
  if (given.some((part) => citation[part] !== undefined && citation[part] !== parts[part])) return;
  for (const part of given) {
    const spec = FIELD_BY_NAME.get(part)!;
    if (isOpen(citation, spec)) fill(citation, spec, { value: parts[part]! });
  }
  if (exact && given.every((part) => citation[part] !== undefined)) removeExtra(citation, "date");
}

/** The types that stand for one of ours. */
const TYPE_ALIASES = new Map([
  ["conference", "inproceedings"],
  ["electronic", "online"],
  ["www", "online"],
  ["report", "techreport"],
  ["phdthesis", "thesis"],
  ["mastersthesis", "thesis"],
]);

/** biblatex's values of the `type` field, which say no more than BibTeX's entry types do. */
export const BIBLATEX_KINDS = { phd: "phdthesis", masters: "mathesis", techreport: "techreport" } as const;

function degreeIn(kind: string): Draft["thesisType"] {
  if (/^mathesis$|master|\bm\.? ?(?:sc|s|a)\b/i.test(kind)) return "masters";
  return /ph\.? ?d|doctor/i.test(kind) ? "phd" : undefined;
}

function liftType(citation: Draft): void {
  const written = citation.type;
  const kind = extraField(citation, "type");
  citation.type = TYPE_ALIASES.get(written) ?? written;
  if (written === "phdthesis" || written === "mastersthesis") {
    citation.thesisType = written === "phdthesis" ? "phd" : "masters";
  } else if (written === "report" && kind === BIBLATEX_KINDS.techreport) removeExtra(citation, "type");
  else if (written === "thesis" && !citation.thesisType && kind) {
    const degree = degreeIn(kind);
    if (degree) citation.thesisType = degree;
    if (degree && kind === BIBLATEX_KINDS[degree]) removeExtra(citation, "type");
  }
}

/** biblatex calls a thesis's school its institution. */
function liftSchool(citation: Draft): void {
  const school = FIELD_BY_NAME.get("school")!;
  const { institution, tex } = citation;
  if (citation.type !== "thesis" || institution === undefined || !isOpen(citation, school)) return;
  fill(citation, school, { value: institution, tex: tex?.institution });
  delete citation.institution;
  delete tex?.institution;
}

/** Once all fields are assigned, lets those with biblatex's names fill the properties that are still open. */
export function settle(citation: Draft): void {
  if (citation.extra) {
    liftAliases(citation);
    const date = extraField(citation, "date");
    if (date) liftDate(citation, date);
  }
  liftType(citation);
  liftSchool(citation);
}

/** The property that a field of this name would fill. */
export const propertyOf = (name: string): Property | undefined =>
  name === "date" ? "year" : (FIELD_BY_NAME.get(name) ?? FIELD_BY_ALIAS.get(name))?.property;
