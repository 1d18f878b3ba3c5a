// `bibwright resolve` on 200 DOIs, against a server on loopback that keeps Crossref's limits and has a fixed delay.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { limitsOf, startServices } from "../test/support/services.js";
import { bin, ms, printTable, scratchFolder, verdict } from "./support.js";

const DOIS = Array.from({ length: 200 }, (_, n) => `10.5555/n${n}`);
const TARGET = 1.2;

/** When the last reply could come at the earliest, if no second holds more than `rate` starts. */
function leastTime({ rate, concurrency }, delayMs) {
  const starts = [];
  for (const n of DOIS.keys()) {
    starts.push(Math.max((starts[n - rate] ?? -1000) + 1000, (starts[n - concurrency] ?? -delayMs) + delayMs));
  }
  return starts.at(-1) + delayMs;
}

async function measure(mailto, delayMs) {
  const services = await startServices({ delayMs });
  const env = { BIBWRIGHT_BASE_URL: services.url, BIBWRIGHT_CACHE_DIR: scratchFolder(), BIBWRIGHT_MAILTO: mailto };
  const run = async () => {
    const [start, before] = [performance.now(), services.requests.length];
    const { stdout } = await promisify(execFile)(process.execPath, [bin(), "resolve", ...DOIS], { env });
    if (stdout.match(/^@article/gm).length !== DOIS.length) throw new Error("Not every DOI was resolved");
    return { time: performance.now() - start, requests: services.requests.length - before };
  };
  const [first, second] = [await run(), await run()];
  services.close();

  const limits = limitsOf("api.crossref.org", mailto !== undefined);
  const least = leastTime(limits, delayMs);
  const ratio = first.time / least;
  return [
    `${limits.rate} a second, ${limits.concurrency} at once`,
    ...[delayMs, least, first.time].map(ms),
    `${ratio.toFixed(2)}×`,
    services.violations.length,
    `${second.requests} in ${ms(second.time)}`,
    verdict(ratio <= TARGET && services.violations.length === 0 && second.requests === 0),
  ];
}

printTable("Resolving 200 DOIs, start-up included", [
  [
    "Limits",
    "Delay",
    "Least possible",
    "First run",
    "Ratio",
    "Limits exceeded",
    "Requests of a second run",
    `At most ${TARGET}×`,
  ],
  // The rate binds in the first two, and the concurrency in the third.
  await measure(undefined, 100),
  await measure("me@example.org", 100),
  await measure("me@example.org", 400),
]);
