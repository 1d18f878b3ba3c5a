/** Something that was found in a text, and the text without it. */
export interface Extract {
  value: string;
  rest: string;
}

const DOI = /(?<![\d])10\.\d{4,9}(?:\.\d+)*(?:\/|%2F)[^\s"“”‘’«»|，。；（）]+/i;
const LABEL = /(?:\bdoi\b[\s:=]*)?(?:(?:https?:\/\/|www\.|(?:dx\.)?doi\.org\/)\S*)?$/i;
const OPENERS: Record<string, string> = { ")": "(", "]": "[", "}": "{", ">": "<" };
/** What publishers add after the DOI in the address of a page. */
const PAGE_SUFFIX = /(?:\/(?:full|abstract|e?pdf|html|meta|summary|fulltext(?:\.html)?)|\.pdf)?\/?$/i;
const PREPRINT_VERSION = /^(10\.1101\/[\d.]+)v\d+(?:\.[a-z.-]+)?$/;

/** Undoes what typesetting does to a DOI: escapes, invisible breaks, and line ends or spaces inside it. */
export function mendDois(text: string): string {
  return text
    .replace(/[\u00AD\u200B\u2060]/g, "")
    .replace(/(?<=doi\.org\/|doi: ?)10\. ?\d{0,4} \d{1,5}\/\S+(?: \d{4,}(?=\.?\s*$))?/gi, (doi) =>
      doi.replace(/ /g, ""),
    )
    .replace(/(10\.\d{4,9}\/(?:\S*[-_/])?)\n[ \t]*(?!10\.\d{4}|https?:)(?=\S*\d)/g, "$1")
    .replace(/(10\.\d{4,9}\/[a-z.]*\.)\n[ \t]*(?=[a-z]\S*\d)/g, "$1")
    .replace(/10\.\d{4,9}\/\S+/g, (doi) => doi.replace(/\{?\\([_#%&])\}?/g, "$1").replace(/[‐‑–−]/g, "-"));
}

/** Stops at the first bracket that the DOI did not open, or that it does not close. */
function withinBrackets(doi: string): string {
  const open: number[] = [];
  for (let at = 0; at < doi.length; at++) {
    const sign = doi.charAt(at);
    if ("([{<".includes(sign)) open.push(at);
    else if (sign in OPENERS && doi.charAt(open.pop() ?? -1) !== OPENERS[sign]) return doi.slice(0, at);
  }
  return doi.slice(0, open[0]);
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Takes the address's query and the publisher's additions off a DOI that is part of a link. */
function fromLink(doi: string, link: string): string {
  const path = doi.replace(/[?&].*|#(?=\w).*/, "");
  return /doi\.org\/$/i.test(link)
    ? path.replace(/\/$/, "")
    : path.replace(PAGE_SUFFIX, "").replace(PREPRINT_VERSION, "$1");
}

const withoutPunctuation = (text: string): string => text.replace(/[.,;:!?'`*_…]{1,9}$/, "");

/** The first DOI in a text, without the punctuation and brackets around it. */
export function extractDoi(text: string): Extract | undefined {
  const found = DOI.exec(text);
  if (!found) return undefined;
  const label = LABEL.exec(text.slice(Math.max(0, found.index - 300), found.index))?.[0] ?? "";
  const written = withinBrackets(found[0].replace(/[,;](?:doi:|https?:|10\.\d{4,9}\/|PMID).*/i, ""));
  const isLink = label.includes("/");
  const value = percentDecoded(withoutPunctuation(isLink ? fromLink(withoutPunctuation(written), label) : written));
  if (!/\/./.test(value)) return undefined;
  return { value, rest: `${text.slice(0, found.index - label.length)} ${text.slice(found.index + written.length)}` };
}

/** The DOI in a field of a service's record, without any resolver prefix. */
export const doiIn = (text: string | undefined): string | undefined => /10\.\d{4,9}[.\d]*\/\S+/.exec(text ?? "")?.[0];
