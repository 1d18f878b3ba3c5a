// npm run fuzz -- [SECONDS] [SEED]: mutates .bib files, names and TeX, and holds each result to the laws.
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { parseName } from "../../src/index.js";
import { fileText, tex, TRICKY } from "../support/arbitraries.js";
import { blocksCover, formatsSafely, readsAndWritesBack, streamsAlike } from "../support/laws.js";

const [seconds = 60, seed = Date.now() % 1e9] = process.argv.slice(2).map(Number);

const sample = readFileSync(new URL("../../docs/sample.bib", import.meta.url), "utf8");
const NAMES = String.raw`Ludwig van Beethoven and Ford, Jr., Henry and {Barnes and Noble} and {\'E}mile Gar\c con and
  family=Gogh, given=V., prefix=van and others`;
const TEX = String.raw`The {DNA} of \emph{E.~coli}: $x^2_{\alpha}$, 1--2, Na\"{\i}ve \& \url{http://a/~b} \citep[see][3]{k}`;

const mutation = fc.record({ at: fc.nat(), cut: fc.nat(12), insert: fc.constantFrom("", ...TRICKY), copy: fc.nat(30) });

/** Cuts, inserts and repeats at a few places. */
const mutated = (start: fc.Arbitrary<string>) =>
  fc.tuple(start, fc.array(mutation, { maxLength: 6 })).map(([original, mutations]) =>
    mutations.reduce((text, { at, cut, insert, copy }) => {
      const from = at % (text.length + 1);
      return text.slice(0, from + (copy > 20 ? copy : 0)) + insert + text.slice(from + (cut > 5 ? cut - 5 : 0));
    }, original),
  );

const inField = (name: string) => (source: string) => `@misc{k, ${name} = {${source}}}`;

const GRAMMARS = {
  ".bib": mutated(fc.oneof(fc.constant(sample), fileText, fileText)),
  names: mutated(fc.oneof(fc.constant(NAMES), tex)).map(inField("author")),
  TeX: mutated(fc.oneof(fc.constant(TEX), tex)).map(inField("title")),
};

/** No input here is large, so one that takes this long has hung. */
const HANG_MS = 10_000;

/** Only another thread can notice a loop that never ends. It gets each input before the laws do. */
const watchdog = new Worker(
  `const { parentPort } = require("node:worker_threads");
   let timer;
   parentPort.on("message", (input) => {
     clearTimeout(timer);
     timer = setTimeout(() => {
       require("node:fs").writeSync(2, "Hung on " + JSON.stringify(input) + "\\n");
       process.kill(process.pid, "SIGKILL");
     }, ${HANG_MS});
   });`,
  { eval: true },
);

for (const [name, inputs] of Object.entries(GRAMMARS)) {
  const laws = fc.asyncProperty(inputs, fc.integer({ min: 1, max: 200 }), async (text, size) => {
    watchdog.postMessage(text);
    parseName(text);
    blocksCover(text);
    readsAndWritesBack(text);
    formatsSafely(text);
    await streamsAlike(size % 2 === 0 ? text : Buffer.from(text), [size]);
  });
  const deadline = Date.now() + (seconds * 1000) / 3;
  let runs = 0;
  while (Date.now() < deadline) {
    const result = await fc.check(laws, { seed: seed + runs, numRuns: 200 });
    runs += result.numRuns;
    if (!result.failed) continue;
    console.error(`${name}, seed ${seed}: ${JSON.stringify(result.counterexample)}\n${result.errorInstance}`);
    process.exitCode = 1;
    break;
  }
  console.log(`${name}: ${runs} inputs from seed ${seed}`);
}
await watchdog.terminate();
