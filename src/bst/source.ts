import { isWhite, leadingWhite } from "./text/characters.js";

/** Where in a file something is. */
export interface Place {
  source: Source;
  at: number;
}

interface Line {
  start: number;
  /** Counted from 1, as an editor counts. */
  number: number;
}

/** A file's name and text, which knows its lines as BibTeX does: CR ends one and LF another, even in a pair. */
export class Source {
  private lines?: Line[];

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  /** The offset at which the last line starts. */
  get lastLineStart(): number {
    const { text } = this;
    let at = text.length - 1;
    while (at > 0 && text[at - 1] !== "\n" && text[at - 1] !== "\r") at--;
    return at;
  }

  /** `--line 3 of file refs.bib` */
  describe(at: number): string {
    return `--line ${this.indexOfLine(at) + 1} of file ${this.name}`;
  }

  /** The line and column of an offset, for a diagnostic. */
  locate(at: number): { file: string; line: number; column: number } {
    const { start, number } = this.lineAt(at);
    return { file: this.name, line: number, column: at - start + 1 };
  }

  /** The line at an offset, broken there in two. Beyond the end of the text it is blank. */
  excerpt(at: number): string {
    const { start } = this.lineAt(at);
    const rest = /[^\r\n]*/y;
    rest.lastIndex = start;
    const whole = at > this.text.length ? "" : rest.exec(this.text)![0];
    let end = whole.length;
    while (end > 0 && isWhite(whole.charCodeAt(end - 1))) end--;
    const line = whole.slice(0, end).replaceAll("\t", " ");
    const before = line.slice(0, at - start);
    const hint = leadingWhite(before) === before.length ? "\n(Error may have been on previous line)" : "";
    return ` : ${before}\n : ${" ".repeat(before.length)}${line.slice(before.length)}${hint}`;
  }

  private lineAt(at: number): Line {
    const index = this.indexOfLine(at);
    return this.lines![index]!;
  }

  private indexOfLine(at: number): number {
    const lines = (this.lines ??= this.findLines());
    let [low, high] = [0, lines.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lines[middle]!.start <= at) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private findLines(): Line[] {
    const { text } = this;
    const lines = [{ start: 0, number: 1 }];
    const lineEnd = /[\r\n]/g;
    for (let number = 1; lineEnd.test(text) && lineEnd.lastIndex < text.length;) {
      const start = lineEnd.lastIndex;
      if (text[start - 1] === "\n" || text[start] !== "\n") number++;
      lines.push({ start, number });
    }
    return lines;
  }
}
