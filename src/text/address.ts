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
    .replace(/\$([<>])\$/g, "$1")
    .replace(/&(?:amp;)+/g, "&")
    .replace(/&([lg])t;/g, (_, side) => (side === "l" ? "<" : ">"))
    .trim();
}

/** An address without TeX's escapes, however often they were applied. */
export function unescapeAddress(address: string): string {
  if (!/[\\{&$]/.test(address)) return address;
  // A run of backslashes before a sign goes at once, so that the rounds stay few.
  let current = address.replace(/\\+([_%&#$~^])?/g, (run, sign?: string) => (sign ? `\\${sign}` : run));
  for (let next = unescapeOnce(current); next !== current; next = unescapeOnce(current)) current = next;
  return current;
}

const RESOLVER =
  /^(?:(?:https?:\/\/)?(?:dx\.|www\.)?doi\.org\/ *|https?:\/\/[\w.:-]{1,99}\/(?:doi\/)?(?=10\.\d{4})|doi: *|doi +(?=10\.)){1,1000}/i;

/** A DOI without `doi:` or the address of a resolver. In a link its signs may be percent-encoded. */
export function stripResolver(doi: string): string {
  const bare = doi.replace(RESOLVER, "");
  if (bare === doi || !/doi\.org\/|:\/\//.test(doi)) return bare;
  return bare.replace(/%(?:2[389BF]|3[ABCE]|5[BD])/gi, decodeURIComponent);
}

/** Joins an address that was wrapped across lines. A line that starts another address stays apart. */
export const unwrapAddress = (source: string): string =>
  source.replace(/\s+/g, (space, at: number) => {
    const isList =
      /[;,]/.test(source[at - 1] ?? "") ||
      /^(?:\w+:\/\/|www\.|10\.\d{4}|[[(])/.test(source.slice(at + space.length, at + space.length + 12));
    return /[\r\n]/.test(space) && !isList ? "" : space;
  });
