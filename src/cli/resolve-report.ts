import type { Report, Success } from "../resolve/types.js";
import { counted, printable } from "./report.js";

const LONGEST_INPUT = 100;

const oneLine = (text: string): string => printable(text).replace(/\s+/g, " ");

/** The beginning of a reference, on one line. */
export function excerpt(input: string): string {
  const line = oneLine(input);
  return line.length > LONGEST_INPUT ? `${line.slice(0, LONGEST_INPUT - 1)}…` : line;
}

function remarks({ key, input, source, score, uncertain, missing, warnings }: Success): string[] {
  return [
    ...(uncertain ? [`uncertain: ${key} (${source}, score ${score}); check that it is "${excerpt(input)}"`] : []),
    ...(missing.length > 0 ? [`incomplete: ${key}: no source has its ${missing.join(", ")}`] : []),
    ...warnings.map((warning) => `warning: ${key}: ${oneLine(warning)}`),
  ];
}

/** The report as the terminal shows it: what to check, what failed, and the count. */
export function describeReport({ total, succeeded, failed, matches }: Report): string {
  const failures = failed.map(({ input, code, reason }) => `failed: ${excerpt(input)}\n  ${oneLine(reason)} [${code}]`);
  const advice = failed.some(({ code }) => code === "service_unavailable")
    ? " Run it again later for those whose service failed."
    : "";
  const count = `Resolved ${succeeded} of ${counted(total, "reference")}.${advice}`;
  return `${[...matches.flatMap(remarks), ...failures, count].join("\n")}\n`;
}
