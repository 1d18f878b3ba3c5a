// A database uses a few names over and over. Cutting each out and lowering it every time would be most of the work.

const SLOTS = 0x2000;
const LONGEST_KEPT = 40;

/** The latest name of each hash. */
const recent = new Array<{ written: string; lower: string } | undefined>(SLOTS).fill(undefined);

/** The hash of a name with one more character. A token works it out as it scans. */
export const hashWith = (hash: number, code: number): number => (hash * 31 + code) & (SLOTS - 1);

/** A copy of a slice, which would otherwise keep the whole text that it was cut from in memory. */
export const detach = (slice: string): string => ` ${slice}`.slice(1);

function isAt(input: string, start: number, end: number, word: string): boolean {
  if (word.length !== end - start) return false;
  for (let at = start; at < end; at++) if (input.charCodeAt(at) !== word.charCodeAt(at - start)) return false;
  return true;
}

/** A stretch of the input with its ASCII letters in lower case. */
export function internedName(input: string, start: number, end: number, hash: number): string {
  const known = recent[hash];
  if (known && isAt(input, start, end, known.written)) return known.lower;
  const written = detach(input.slice(start, end));
  const lower = written.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  if (written.length <= LONGEST_KEPT) recent[hash] = { written, lower };
  return lower;
}
