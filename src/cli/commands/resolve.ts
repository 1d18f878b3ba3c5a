import type { Command } from "commander";

export function defineResolve(command: Command): void {
  command.description("turn DOIs, identifiers and loose references into entries");
}
