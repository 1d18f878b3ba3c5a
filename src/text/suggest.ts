/** Longer words are not typed by hand, and comparing them is slow. */
const LONGEST_WORD = 64;

/** The edits that turn one word into the other; a swap of neighbours counts as one. */
function distance(from: string, to: string): number {
  let older: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const swap = from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1] ? older[j - 2]! + 1 : Infinity;
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + (from[i - 1] === to[j - 1] ? 0 : 1), swap);
    }
    [older, above] = [above, row];
  }
  return above[to.length]!;
}

/** The three candidates, at most, that the word may be a slip for; the nearest first. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  if (word.length > LONGEST_WORD) return [];
  const reach = Math.min(3, Math.ceil(word.length / 4));
  return [...new Set(candidates)]
    .filter((candidate) => Math.abs(candidate.length - word.length) <= reach)
    .map((candidate) => ({ candidate, edits: distance(word.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= reach)
    .sort((a, b) => a.edits - b.edits)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}

/** `; did you mean 'x' or 'y'?` to end a message with, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const near = nearest(word, candidates).map((candidate) => `'${candidate}'`);
  return near.length > 0 ? `; did you mean ${near.join(" or ")}?` : "";
}

/** How many words a suggester compares before it stops suggesting. */
const MAX_COMPARISONS = 100_000;

/** `didYouMean` for input in which any number of words may be wrong: its time has a bound. */
export function suggester(candidates: () => string[]): (word: string) => string {
  const hints = new Map<string, string>();
  let comparisons = 0;
  return (word) => {
    if (!hints.has(word) && comparisons < MAX_COMPARISONS) {
      const all = candidates();
      comparisons += all.length;
      hints.set(word, didYouMean(word, all));
    }
    return hints.get(word) ?? "";
  };
}
