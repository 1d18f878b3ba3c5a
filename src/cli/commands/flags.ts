// The flags that several commands share.
import { InvalidArgumentError, Option } from "commander";

/** `--cite a,b --cite c` */
export const addToList = (list: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...list.split(/[\s,]+/).filter(Boolean),
];

function toDepth(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, or 0 for no limit.");
}

export const citeFlag = (): Option =>
  new Option("--cite <keys>", "only these entries and those that they cite; commas between keys").argParser(addToList);

export const maxDepthFlag = (): Option =>
  new Option("--max-depth <n>", "how far to follow citations in entries; 0 for no limit (default: 10)").argParser(
    toDepth,
  );

export const encodingFlag = (): Option => new Option("--encoding <name>", "the input's encoding; detected by default");
