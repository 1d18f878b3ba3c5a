import type { Draft } from "./types.js";

/** An object's members in an order that does not depend on how it was built. */
const sorted = (members: object): [string, unknown][] =>
  Object.entries(members)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));

/** A string that two citations share exactly when they are equal. */
export function fingerprint({ key, app, tex = {}, extra = {}, ...fields }: Draft): string {
  return JSON.stringify([sorted(fields), sorted(tex), sorted(extra)]);
}

/** Whether two citations say the same, whatever their `key` and `app`. */
export const equals = (a: Draft, b: Draft): boolean => fingerprint(a) === fingerprint(b);
