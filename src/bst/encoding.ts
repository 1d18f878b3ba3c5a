import { bytes, type Alphabet } from "./text/alphabet.js";

/** How a run holds text in its strings. */
export interface Encoding {
  readonly alphabet: Alphabet;
  /** A string of the run, from a file's content or from ordinary text. */
  readonly read: (content: string | Uint8Array) => string;
  readonly toBytes: (text: string) => Uint8Array;
  /** Ordinary text, from a string of the run. */
  readonly toText: (text: string) => string;
}

const BEYOND_ASCII = /[\x80-\uffff]/;

/** Few enough bytes to pass as arguments. */
const CHUNK = 8192;

/** Node's Buffer converts many times faster, where there is one. */
const NodeBuffer = (globalThis as Partial<typeof globalThis>).Buffer;

function fromBytes(content: Uint8Array): string {
  if (NodeBuffer) return NodeBuffer.from(content.buffer, content.byteOffset, content.length).toString("latin1");
  let text = "";
  for (let at = 0; at < content.length; at += CHUNK) text += String.fromCharCode(...content.subarray(at, at + CHUNK));
  return text;
}

function toBytes(text: string): Uint8Array {
  const content = new Uint8Array(text.length);
  if (NodeBuffer) NodeBuffer.from(content.buffer).write(text, "latin1");
  else for (let at = 0; at < text.length; at++) content[at] = text.charCodeAt(at);
  return content;
}

/** BibTeX's way: one code unit for each byte. */
export const byteEncoding: Encoding = {
  alphabet: bytes,
  read(content) {
    if (typeof content !== "string") return fromBytes(content);
    return BEYOND_ASCII.test(content) ? fromBytes(new TextEncoder().encode(content)) : content;
  },
  toBytes,
  toText: (text) =>
    BEYOND_ASCII.test(text) ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(toBytes(text)) : text,
};
