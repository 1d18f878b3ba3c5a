import { entryKey, type Library, type SelfCitation } from "./library.js";

/** What the bibliography is to hold. */
export interface Plan {
  /** The keys that the document cites, then those that they lead to, nearest first. */
  listed: Set<string>;
  /** The citations that those entries print. */
  citations: SelfCitation[];
}

/** Follows the printed citations from the cited entries, which are at depth 1. */
export function plan(
  library: Library,
  cited: readonly string[],
  maxDepth: number,
  isPrinted: (citation: SelfCitation) => boolean,
): Plan {
  const depths = new Map(cited.map((key) => [key, 1]));
  const citations: SelfCitation[] = [];
  for (const [owner, depth] of depths) {
    for (const citation of library.entries.get(owner)?.filter(isPrinted) ?? []) {
      citations.push(citation);
      if (depth === maxDepth) continue;
      for (const { citationId } of citation.items) {
        const key = entryKey(library, citationId);
        if (key !== undefined && !depths.has(key)) depths.set(key, depth + 1);
      }
    }
  }
  return { listed: new Set(depths.keys()), citations };
}

/** Whether a citation names an entry that exists, but lies beyond the depth. */
export function isTooDeep(library: Library, { listed }: Plan, name: string): boolean {
  const key = entryKey(library, name);
  return key !== undefined && !listed.has(key);
}
