// URLs and DOIs are verbatim, but exporters escape them as if they were text.
import { TEXT_SYMBOLS } from "./characters.js";

const SIGN = String.raw`[_%&#$~^]|(?:text(?:underscore|asciitilde|tildelow|less|greater)|less|greater)(?![a-zA-Z]) ?`;
const ESCAPE = new RegExp(
  String.raw`\{\\(${SIGN})(?:\{\})?\}|\$\\(${SIGN}|sim|backslash)\$|\\(${SIGN})(?:\{\})?|\{([_~])\}`,
  "g",
);
const COMMAND = /^\\(?:url|doi)\{([^{}]*)\}$|^\{([^{}]*)\}$/;

function unescapeOnce(address: string): string {
  return address
    .replace(ESCAPE, (_, braced?: string, math?: string, bare?: string, protectedSign?: string) => {
      const name = (braced ?? math ?? bare ?? protectedSign ?? "").trim();
      return name === "sim" ? "~" : name === "backslash" ? "\\" : (TEXT_SYMBOLS.get(name) ?? name);
    })
    .replace(COMMAND, "$1$2")
    .replace(/&(?:amp;)+/g, "&")
    .trim();
}

/** An address without TeX's escapes, however often they were applied. */
export function unescapeAddress(address: string): string {
  if (!/[\\{&]/.test(address)) return address;
  // A run of backslashes before a sign goes at once, so that the rounds stay few.
  let current = address.replace(/\\+([_%&#$~^])?/g, (run, sign?: string) => (sign ? `\\${sign}` : run));
  for (let next = unescapeOnce(current); next !== current; next = unescapeOnce(current)) current = next;
  return current;
}

const RESOLVER = /^(?:(?:https?:\/\/)?(?:dx\.|www\.)?doi\.org\/ *|doi: *|doi +(?=10\.)){1,1000}/i;

/** A DOI without `https://doi.org/` or `doi:`. In a link its signs may be percent-encoded. */
export function stripResolver(doi: string): string {
  const bare = doi.replace(RESOLVER, "");
  if (bare === doi || !doi.includes("doi.org/")) return bare;
  return bare.replace(/%(?:2[389BF]|3[ABCE]|5[BD])/gi, decodeURIComponent);
}
