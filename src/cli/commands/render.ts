import type { Command } from "commander";

export function defineRender(command: Command): void {
  command.description("format a bibliography as HTML, Markdown, LaTeX or text");
}
