// node measure.js READER FILE: times one reader in a process of its own, so that its crash or its garbage stays there.
import { createReadStream, readFileSync } from "node:fs";
import { READERS } from "./readers.js";
import { median, time } from "./support.js";

const [name, file] = process.argv.slice(2);

async function timeReader() {
  const read = await READERS[name]();
  const text = readFileSync(file, "utf8");
  let entries;
  const once = () => time(() => (entries = read(text)));
  const first = once();
  // As many runs as fit in about four seconds, and at least three.
  const runs = Math.max(3, Math.min(21, Math.round(4000 / first)));
  return { first, median: first > 5000 ? first : median(Array.from({ length: runs }, once)), entries };
}

async function timeStream() {
  const { parseStream } = await import("bibwright");
  const start = performance.now();
  let entries = 0;
  for await (const citation of parseStream(createReadStream(file))) if (citation.abstract) entries++;
  return { median: performance.now() - start, entries };
}

try {
  console.log(JSON.stringify(await (name === "stream" ? timeStream() : timeReader())));
} catch (error) {
  console.log(JSON.stringify({ failure: `throws: ${String(error.message).split("\n")[0].slice(0, 50)}` }));
}
