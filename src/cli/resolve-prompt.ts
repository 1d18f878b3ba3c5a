import type { Readable, Writable } from "node:stream";
import { isCancel, select } from "@clack/prompts";
import { nameParts } from "../resolve/records/names.js";
import type { Candidate, Reference } from "../resolve/types.js";
import { excerpt } from "./resolve-report.js";

type Answer = Candidate | "undecided" | "none";

function label({ work, score }: Candidate): string {
  const [first, second] = work.author ?? work.editor ?? [];
  const people = first && `${nameParts(first).family}${second ? " et al." : ""}`;
  const venue = work.journal ?? work.booktitle ?? work.publisher ?? work.howpublished;
  return `[${score}] ${[people, work.year, excerpt(work.title), venue].filter(Boolean).join(", ")}`;
}

/** Asks on the terminal which work a reference means. */
export async function askWhich(
  candidates: Candidate[],
  { input }: Reference,
  terminal: { input: Readable; output: Writable } = { input: process.stdin, output: process.stderr },
): Promise<Answer | "cancelled"> {
  const answer = await select<Answer>({
    ...terminal,
    message: `Which work is "${excerpt(input)}"?`,
    options: [
      ...candidates.map((candidate) => ({
        value: candidate,
        label: label(candidate),
        hint: candidate.work.doi ?? candidate.source,
      })),
      { value: "undecided", label: "I cannot tell: take the first" },
      { value: "none", label: "None of these" },
    ],
  });
  return isCancel(answer) ? "cancelled" : answer;
}
