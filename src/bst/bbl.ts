import { isWhite } from "./text/characters.js";

const WIDTH = 79;
const SHORTEST_LINE = 3;
const INDENT = "  ";

/** The text that a style writes, wrapped as BibTeX wraps it. A line that `newline$` never ends is lost. */
export class Bbl {
  private readonly lines: string[] = [];
  private pending = "";
  /** Whether the pending text is too long for a line, and was searched in vain for a break. */
  private unbreakable = false;

  /** `write$` */
  write(text: string): void {
    this.pending += text;
    if (this.pending.length > WIDTH && (!this.unbreakable || /[ \t\r]/.test(text))) this.wrap();
  }

  /** `newline$` */
  newline(): void {
    if (this.pending === "") this.lines.push("");
    else this.emit("", this.pending, 0, this.pending.length);
    this.pending = "";
    this.unbreakable = false;
  }

  /** The finished lines. */
  toString(): string {
    return this.lines.length > 0 ? `${this.lines.join("\n")}\n` : "";
  }

  /** Breaks at the last space that fits, or else at the first that does not. */
  private wrap(): void {
    const text = this.pending;
    let start = 0;
    let indent = "";
    this.unbreakable = false;
    for (let origin = 0; text.length - origin > WIDTH; origin = start - INDENT.length) {
      let at = origin + WIDTH;
      while (at >= origin + SHORTEST_LINE && !isWhite(text.charCodeAt(at))) at--;
      let next = at + 1;
      if (at < origin + SHORTEST_LINE) {
        at = origin + WIDTH + 1;
        while (at < text.length && !isWhite(text.charCodeAt(at))) at++;
        this.unbreakable = at === text.length;
        if (this.unbreakable) break;
        next = at + 1;
        while (next < text.length && isWhite(text.charCodeAt(next))) next++;
      }
      this.emit(indent, text, start, at);
      start = next;
      indent = INDENT;
    }
    this.pending = indent + text.slice(start);
  }

  /** Ends a line without its trailing white space, or drops it if it has nothing else. */
  private emit(indent: string, text: string, start: number, end: number): void {
    while (end > start && isWhite(text.charCodeAt(end - 1))) end--;
    if (end > start) this.lines.push(indent + text.slice(start, end));
  }
}
