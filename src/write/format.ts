// Lays a .bib file out evenly. Only white space, commas, outer delimiters and the case of names change.
import { readBlocks } from "../../grammar/bib/file.js";
import type { Block, EntryBlock, Field, Part } from "../../grammar/bib/syntax.js";
import { withoutByteOrderMark } from "../read/decode.js";
import { fieldHead, INDENT, lineEndOf } from "./layout.js";
import { sortPieces, type Piece } from "./sort.js";

export interface FormatOptions {
  /** Sorts entries by key. None moves past a `@string` or a `@preamble`, and crossref parents come last. */
  sort?: boolean;
}

const COMMENT = /%[^\r\n]*/g;
const LINE_END = /\r\n?|\n/g;

class Formatter {
  readonly eol: string;

  constructor(private readonly text: string) {
    this.eol = lineEndOf(text);
  }

  /** A sound block, laid out; undefined where a comment stands in a place that the layout does not have. */
  block(block: Block): string | undefined {
    if (block.kind === "entry") return this.entry(block);
    const parts =
      block.kind === "string" ? block.fields.flatMap(({ value }) => value) : block.kind === "preamble" && block.value;
    if (!parts || parts.length === 0 || this.hasComment(block.start, parts, block.end)) return undefined;
    if (block.kind === "preamble") return `@preamble{${this.value(parts)}}`;
    const definitions = (block as { fields: Field[] }).fields.map(
      (field) => `${this.name(field)} = ${this.value(field.value)}`,
    );
    return `@string{${definitions.join(", ")}}`;
  }

  private entry({ type, key, keyStart, fields, start, end }: EntryBlock): string | undefined {
    if (this.hasComment(start, [], keyStart)) return undefined;
    let laidOut = `@${type}{${key},`;
    let at = keyStart + key.length;
    for (const field of fields) {
      const line = this.hasComment(field.start, field.value, field.end)
        ? INDENT + this.text.slice(field.start, field.end)
        : fieldHead(field.name) + this.value(field.value);
      laidOut += `${this.comments(at, field.start)}${this.eol}${line},`;
      at = field.end;
    }
    return `${laidOut}${this.comments(at, end)}${this.eol}}`;
  }

  /** A macro's name as it was written, since its uses keep their case too. */
  private name({ start, value }: Field): string {
    return this.text.slice(start, value[0]!.start).split("=")[0]!.trim();
  }

  private value(parts: Part[]): string {
    return parts.map(({ start, end }) => this.text.slice(start, end)).join(" # ");
  }

  private hasComment(start: number, parts: Part[], end: number): boolean {
    const ends = [start, ...parts.map((part) => part.end)];
    return ends.some((from, index) => this.text.slice(from, parts[index]?.start ?? end).includes("%"));
  }

  /** The comments between two fields: each on its own line, or at the end of the line before if it stood there. */
  private comments(start: number, end: number): string {
    const gap = this.text.slice(start, end);
    const firstBreak = gap.search(LINE_END);
    const place = (index: number): string => (firstBreak < 0 || index < firstBreak ? " " : this.eol + INDENT);
    return [...gap.matchAll(COMMENT)].map(({ 0: comment, index }) => place(index) + comment.trimEnd()).join("");
  }
}

const breaksIn = (space: string): number => space.match(LINE_END)?.length ?? 0;

/** Adds the text between two blocks. A comment stays with the line or the block that it touches. */
function addText(pieces: Piece[], written: string): void {
  const previous = pieces.at(-1);
  const remark = previous && /^[ \t]*%[^\r\n]*/.exec(written)?.[0];
  if (remark) previous.text += ` ${remark.trim()}`;
  const rest = written.slice(remark?.length ?? 0);
  const trimmed = rest.trimEnd();
  const lead = trimmed.length - trimmed.trimStart().length;
  const text = trimmed.slice(trimmed.slice(0, lead).search(/[\r\n][^\r\n]*$/) + 1);
  // Some exports put a comma between entries.
  if (text !== "" && text.trim() !== ",") pieces.push({ text, touchesNext: breaksIn(rest.slice(trimmed.length)) < 2 });
}

function toPieces(text: string, formatter: Formatter): Piece[] {
  const pieces: Piece[] = [];
  let previous: Block | undefined;
  for (const { block } of readBlocks(text)) {
    const written = text.slice(block.start, block.end);
    if (block.kind !== "text") {
      const laidOut = block.problems.length === 0 ? formatter.block(block) : undefined;
      pieces.push({ block, text: laidOut ?? written.trimEnd(), touchesNext: false });
    } else if (previous?.problems.length) {
      // What follows a broken block may be the rest of it.
      pieces.at(-1)!.text = text.slice(previous.start, block.end).trimEnd();
    } else addText(pieces, written);
    previous = block;
  }
  return pieces;
}

/**
 * Lays out a .bib file: one field a line, and a blank line between entries. Comments, macros, values, broken entries,
 * line ends and a byte-order mark stay as they are.
 */
export function format(text: string, { sort = false }: FormatOptions = {}): string {
  const body = withoutByteOrderMark(text);
  const formatter = new Formatter(body);
  const found = toPieces(body, formatter);
  const pieces = sort ? sortPieces(found) : found;
  const laidOut = pieces.map(({ block, text, touchesNext }, index) => {
    const next = pieces[index + 1];
    const isTight = !next || touchesNext || (block?.kind === "string" && next.block?.kind === "string");
    return text + formatter.eol.repeat(isTight ? 1 : 2);
  });
  return text.slice(0, text.length - body.length) + laidOut.join("");
}
