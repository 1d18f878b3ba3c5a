import type { Draft } from "../../citation/types.js";
import { transliterate } from "../../text/transliterate.js";
import { splitName } from "../../text/names.js";
import { plainText } from "../../text/rich.js";
import type { LabelStyle } from "../types.js";
import { extraValue, value } from "../values.js";
import { creators, sponsor } from "./creators.js";
import { initial, isOthers, surname } from "./names.js";
import { purify, sortText } from "./sort-key.js";
import { suffixes } from "./suffixes.js";

const firstThree = (text: string): string => /^(?:\P{M}\p{M}*){0,3}/u.exec(text)![0];

/** `vG` for van Gogh. A corporate name is one word. */
function surnameInitials(written: string): string[] {
  const name = splitName(written);
  const words = name.literal ? [name.literal] : surname(name).split(/[\s-]+/);
  return words.map(initial).filter(Boolean);
}

function oneName(written: string): string {
  const letters = surnameInitials(written);
  const name = splitName(written);
  return letters.length > 1 ? letters.join("") : firstThree(name.literal ?? name.family);
}

function severalNames(names: readonly string[]): string {
  const shown = names.length > 4 ? names.slice(0, 3) : names.filter((name, index) => !isOthers(name, index, names));
  return shown.flatMap(surnameInitials).join("") + (shown.length < names.length ? "+" : "");
}

function stem(citation: Draft): string {
  const names = creators(citation);
  if (names.length > 0) return names.length === 1 ? oneName(names[0]!) : severalNames(names);
  return firstThree(plainText(extraValue(citation, "key")) || sponsor(citation) || citation.key);
}

const yearDigits = (citation: Draft): string => purify(plainText(value(citation, "year")));

/** The label with four digits of the year and no accents, by which entries are sorted and told apart. */
export function alphaKey(citation: Draft): string {
  const unaccented = stem(citation).replace(/(?![a-z])\p{sc=Latin}\p{M}*/giu, transliterate);
  return purify(unaccented) + sortText(value(citation, "year")).slice(-4);
}

/** `Knu84`, `GKP89`, `ABC+01a`. */
export const alphaLabels: LabelStyle = (citations) => {
  const letters = suffixes(citations.map(alphaKey));
  return citations.map((citation, index) => stem(citation) + yearDigits(citation).slice(-2) + letters[index]);
};
