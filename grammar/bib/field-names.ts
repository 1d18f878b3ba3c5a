// A file uses a few field names over and over. Each is cut out and put in lower case only once.
import { failure, primitive, success } from "../primitives.js";

const NAME_CHARS = new Uint8Array(128).map((_, code) => Number(/[\w-]/.test(String.fromCharCode(code))));
const LONGEST = 30;
const SLOTS = 512;
const SPACE = 0x20;
const EQUALS = 0x3d;
const A_NAME = ["a field name"];

const known = new Array<{ written: string; name: string }>(SLOTS).fill({ written: "", name: "" });

/** A name of ASCII letters, digits, `_` and `-` before `=`, in lower case. */
export const usualFieldName = primitive<string>((input, start) => {
  let end = start;
  let slot = 0;
  for (let code = input.charCodeAt(end); code < 128 && NAME_CHARS[code] === 1; code = input.charCodeAt(++end)) {
    slot = (slot * 31 + code) & (SLOTS - 1);
  }
  let next = end;
  while (input.charCodeAt(next) === SPACE) next++;
  if (end === start || end - start > LONGEST || input.charCodeAt(next) !== EQUALS) return failure(start, A_NAME);

  const { written } = known[slot]!;
  if (written.length !== end - start || !input.startsWith(written, start)) {
    // Rebuilt from its characters, since a slice would keep the whole input in memory.
    const copy = [...input.slice(start, end)].join("");
    known[slot] = { written: copy, name: copy.toLowerCase() };
  }
  return success(end, known[slot]!.name);
});
