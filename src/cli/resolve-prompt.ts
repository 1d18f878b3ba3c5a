import { isCancel, select } from "@clack/prompts";
import { nameParts } from "../resolve/records/names.js";
import type { Candidate, Reference } from "../resolve/types.js";
import { excerpt } from "./resolve-report.js";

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
): Promise<Candidate | "undecided" | "cancelled"> {
  const answer = await select({
    message: `Which work is "${excerpt(input)}"?`,
    output: process.stderr,
    options: [
      ...candidates.map((candidate, value) => ({
        value,
        label: label(candidate),
        hint: candidate.work.doi ?? candidate.source,
      })),
      { value: candidates.length, label: "I cannot tell: take the first" },
    ],
  });
  return isCancel(answer) ? "cancelled" : (candidates[answer] ?? "undecided");
}
