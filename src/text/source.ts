// A field's TeX source has one settled form, which reads the same however often it is written and read again.
import { fitsInBraces } from "../../grammar/braces.js";
import { fromAscii } from "./ascii.js";
import { clean } from "./clean.js";
import { isPlain, texToRich } from "./from-tex.js";
import { htmlToTex } from "./html.js";
import { plainText, type RichText } from "./rich.js";
import { repairTex } from "./to-tex.js";

/** Source without the accidents of how it was typed: line breaks, odd spaces, two spellings of one letter. */
export const tidySource = (source: string): string => fromAscii(clean(source));

/** Tidy source in which HTML is TeX. */
export function prepareSource(source: string): string {
  const tidy = tidySource(source);
  const converted = htmlToTex(tidy);
  return converted === tidy ? tidy : tidySource(converted);
}

const ROUNDS = 4;

/** Source that LaTeX accepts and that reads as itself; undefined for the rare source that will not settle. */
export function settleSource(prepared: string): string | undefined {
  let source = prepared;
  for (let round = 0; round < ROUNDS; round++) {
    const next = htmlToTex(repairTex(source));
    if (next === source) return fitsInBraces(source) ? source : undefined;
    source = tidySource(next);
  }
  return undefined;
}

/** A value, and its source where that says more. */
export interface Reading<T> {
  value: T;
  tex?: string;
}

/**
 * Reads prepared source with `read`, which says whether the source is worth keeping. The value is always that of the
 * source that is kept, so the two agree.
 */
export function readSource<T>(prepared: string, read: (source: string) => [value: T, keep: boolean]): Reading<T> {
  const [value, keep] = read(prepared);
  const tex = keep ? settleSource(prepared) : undefined;
  if (tex === undefined || tex === prepared) return { value, tex };
  const [settledValue, keepSettled] = read(tex);
  return { value: settledValue, tex: keepSettled ? tex : undefined };
}

export const hasMarkup = (rich: RichText): boolean => rich.some((node) => typeof node !== "string");

function typeset(source: string): [text: string, keep: boolean] {
  const rich = texToRich(source);
  return [clean(plainText(rich)), hasMarkup(rich)];
}

/** Printable ASCII with single spaces, and nothing that TeX or HTML would read. */
const NEEDS_WORK = /[^ -#%'-;=-[\]-_a-z|]| {2}|--|''/;

/** The text of a field's source. */
export function readText(source: string): Reading<string> {
  if (!NEEDS_WORK.test(source)) return { value: source.trim() };
  const prepared = prepareSource(source);
  return isPlain(prepared) ? { value: prepared } : readSource(prepared, typeset);
}
