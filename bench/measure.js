// node measure.js READER FILE: times one reader in a process of its own, so that its crash or its garbage stays there.
import { createReadStream, readFileSync } from "node:fs";
import { READERS } from "./readers.js";
import { median, time } from "./support.js";

const TIME_MS = 3000;
const SLOW_MS = 5000;

const [name, file] = process.argv.slice(2);

async function timeReader() {
  const read = await READERS[name]();
  const text = readFileSync(file, "utf8");
  let entries;
  const once = () => time(() => (entries = read(text)));
  const first = once();
  if (first > SLOW_MS) return { first, median: first, entries };
  // Each reader gets the same time, and at least three more runs.
  const runs = [];
  for (const end = performance.now() + TIME_MS; runs.length < 3 || performance.now() < end;) runs.push(once());
  return { first, median: median(runs), entries };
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
