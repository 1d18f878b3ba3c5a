import type { Command } from "commander";

export function defineBibtex(command: Command): void {
  command.description("run a .bst style on an .aux file, in BibTeX's place");
}
