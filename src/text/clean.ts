/* eslint-disable no-control-regex -- control characters are what this file removes */

const UNTIDY = /[^ -~]| {2}/;
const NOT_ASCII = /[^\t\n\r -~]/;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const SPACES = /[\s\0-\x1f\x7f-\x9f]+/g;
const ODD_SPACE = /[\s\0-\x1f\x7f-\x9f]/g;
const LONE_SURROGATE = /\p{Surrogate}/gu;

const compose = (text: string): string =>
  text.replace(LONE_SURROGATE, "\ufffd").replace(INVISIBLE, "").normalize("NFC");

/** Text in NFC, without invisible characters, and with single spaces that are neither first nor last. */
export function clean(text: string): string {
  if (!UNTIDY.test(text)) return text.trim();
  return (NOT_ASCII.test(text) ? compose(text) : text).replace(SPACES, " ").trim();
}

/** Like `clean`, but a run of spaces on one line stays, as it may be part of a path. */
export function cleanVerbatim(text: string): string {
  if (!UNTIDY.test(text)) return text.trim();
  const lines = compose(text).split(/[\r\n]/);
  return lines
    .map((line) => line.replace(ODD_SPACE, " ").trim())
    .filter(Boolean)
    .join(" ");
}
