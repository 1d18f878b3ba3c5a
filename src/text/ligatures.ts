// The characters that TeX joins or replaces in running text: dashes, quotes and ties.

const LIGATURES = new Map(
  Object.entries({ "--": "–", "---": "—", "``": "“", "''": "”", "!`": "¡", "?`": "¿", "`": "‘", "~": " " }),
);

/** Nobody means a ligature in an address, or a tie in `/~ada` or ` ~5 km`. */
const LITERAL = /:\/\/[^ `']*|[/(]~| ~(?=\d)/;
const LIGATURE = /---?|``|''|[!?]`|`[^`']{1,200}'(?![\p{L}'])|[`~]/u;
const EITHER = new RegExp(`(${LITERAL.source})|${LIGATURE.source}`, "gu");

/** A run of text as TeX would set it. */
export function ligate(text: string): string {
  if (!(text.includes("--") || text.includes("~") || text.includes("`") || text.includes("''"))) return text;
  return text.replace(
    EITHER,
    (found, literal?: string) => literal ?? LIGATURES.get(found) ?? `‘${ligate(found.slice(1, -1))}’`,
  );
}
