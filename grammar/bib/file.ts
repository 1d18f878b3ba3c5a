// A .bib file is blocks, one after the other, with no gaps.
import { actionOf, firstOf, failure, primitive, run, success } from "../primitives.js";
import { nextHead } from "./heads.js";
import { lenient } from "./lenient.js";
import { salvage } from "./salvage.js";
import { NO_PROBLEMS, type Block } from "./syntax.js";

/** A block, and whether reading it ran into the end of the input, so that more input could change it. */
export interface Step {
  block: Block;
  starved: boolean;
}

/** Anything up to the next block. */
const text = primitive<Step>((input, start) => {
  const end = nextHead(input, start);
  if (end === start) return failure(start, ["text"]);
  return success(end, { block: { kind: "text", problems: NO_PROBLEMS, start, end }, starved: false });
});

const sound = actionOf(lenient.command);

/** A command as the productions read it, or else what can be saved of it without touching the next one. */
const command = primitive<Step>((input, start) => {
  const reply = sound(input, start);
  if (reply.status && reply.value.problems.length === 0) {
    return success(reply.index, { block: reply.value, starved: false });
  }
  const block = run(salvage, input.slice(0, nextHead(input, start + 1, start)).trimEnd(), start);
  return success(block.end, { block, starved: (reply.status ? reply.index : reply.furthest) >= input.length });
});

const block = firstOf(text, command);

/** Each block of a text in turn, so that a reader need not hold the whole tree. */
export function* readBlocks(input: string): Generator<Step, void> {
  for (let at = 0; at < input.length;) {
    const step = run(block, input, at);
    at = step.block.end;
    yield step;
  }
}
