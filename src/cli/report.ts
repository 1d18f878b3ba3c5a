import { describe, type Diagnostic } from "../diagnostic.js";
import { EXIT } from "./guard.js";

/** Text from a file must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t]/gu, " ");

export const isError = ({ severity }: Diagnostic): boolean => severity === "error";

/** Prints diagnostics on standard error. An error among them makes the command fail when it ends. */
export function report(diagnostics: readonly Diagnostic[]): void {
  process.stderr.write(diagnostics.map((diagnostic) => `${printable(describe(diagnostic))}\n`).join(""));
  if (diagnostics.some(isError)) process.exitCode = EXIT.failure;
}

/** `1 entry`, `2 entries` */
export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
