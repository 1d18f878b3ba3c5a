import { transliterate } from "../text/transliterate.js";

/** The months in English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  "january januar janner janvier enero gennaio janeiro januari",
  "february februar fevrier febrero febbraio fevereiro februari",
  "march marz maerz mars marzo marco maart mrz mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
].map((names) => names.split(" "));

/** BibTeX's macros for the months, `jan` to `dec`. */
export const MONTH_MACROS = MONTHS.map(([english]) => english!.slice(0, 3));

/** What those macros stand for. */
export const MONTH_NAMES = MONTHS.map(([english]) => english![0]!.toUpperCase() + english!.slice(1));

/** Each name and each abbreviation of three letters or more; 0 for one that fits two months, such as `jui`. */
const MONTH_NUMBERS = new Map<string, number>();
for (const [index, names] of MONTHS.entries()) {
  for (const name of names) {
    for (let length = 3; length <= name.length; length++) {
      const known = MONTH_NUMBERS.get(name.slice(0, length)) ?? index + 1;
      MONTH_NUMBERS.set(name.slice(0, length), known === index + 1 ? known : 0);
    }
  }
}

/** The month, from 1 to 12, that a word names. */
export function monthNamed(word: string): number | undefined {
  const lower = word.toLowerCase().replace(/\.$/, "");
  return (MONTH_NUMBERS.get(lower) ?? MONTH_NUMBERS.get(transliterate(lower))) || undefined;
}

/** A number in a range, written in one or two digits. */
export function numberUpTo(last: number, text = ""): number | undefined {
  const number = /^\d\d?$/.test(text) ? Number(text) : 0;
  return number >= 1 && number <= last ? number : undefined;
}

/** The first year in text such as `c. 1990` or `1996–97`. */
export function yearIn(text: string): number | undefined {
  const year = /(?<!\d)\d{4}(?!\d)/.exec(text);
  return year ? Number(year[0]) : undefined;
}

export interface DateParts {
  year?: number;
  month?: number;
  day?: number;
}

/** `March 15, 2020` and `15 Mar 2020`; `199X` and `19uu` start with their decade or century. */
function looseDate(text: string): DateParts {
  const year = yearIn(text.replace(/(?<=^\d\d[\dxu]?)[xu]/gi, "0"));
  const [, before, word = "", after] = /^(?:(\d\d?)\.? )?(\p{L}{3,10})\.? (?:(\d\d?),? )?\d{4}$/u.exec(text) ?? [];
  const month = monthNamed(word);
  return { year, month, day: month && numberUpTo(31, before ?? after) };
}

/** The start of a date. It is `exact` if it is biblatex's and says no more: no range, time, season or doubt. */
export function readDate(text: string): { parts: DateParts; exact: boolean } {
  const iso = /^(-?\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?(?!\d)/.exec(
    text.replace(/^(\d{4})\/(\d\d?)\/(?=\d\d?\b)/, "$1-$2-"),
  );
  if (!iso) return { parts: looseDate(text), exact: false };
  const month = numberUpTo(12, iso[2]);
  const day = month && numberUpTo(31, iso[3]);
  const exact = iso[0] === text && !month === !iso[2] && !day === !iso[3];
  return { parts: { year: Number(iso[1]) || 0, month, day }, exact };
}
