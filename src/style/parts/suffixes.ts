/** `a` to `z`, then `aa`, `ab` and so on, counted from 0. */
function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(97 + (index % 26));
}

/** For each key, the letters that tell it from the equal ones, or `""` if it is the only one. */
export function suffixes(keys: readonly string[]): string[] {
  const counts = new Map<string, number>();
  const places = keys.map((key) => {
    const place = counts.get(key) ?? 0;
    counts.set(key, place + 1);
    return place;
  });
  return keys.map((key, index) => (counts.get(key)! > 1 ? letters(places[index]!) : ""));
}
