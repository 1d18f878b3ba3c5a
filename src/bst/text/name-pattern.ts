import { CLOSE, closedGroupEnd, groupEnd, isLetter, OPEN } from "./characters.js";

/** A group of a pattern, such as `{, ff{-}.}`. */
export interface Piece {
  /** The text outside any group that comes before this one. */
  lead: string;
  before: string;
  /** Missing where the group names no part, and so is always written. */
  part?: "f" | "v" | "l" | "j";
  /** Whole words, not initials. */
  whole: boolean;
  /** What goes between words, where it is not left to BibTeX. */
  between?: string;
  after: string;
}

/** A pattern of `format.name$`, such as `{ff~}{vv~}{ll}{, jj}`. */
export interface NamePattern {
  pieces: Piece[];
  tail: string;
  faults: ("unbalanced" | "illegal-letter")[];
}

/** The offsets of the letters that no inner group holds. */
function outerLetters(group: string): number[] {
  const offsets: number[] = [];
  for (let at = 0; at < group.length; at++) {
    const code = group.charCodeAt(at);
    if (code === OPEN) at = groupEnd(group, at) - 1;
    else if (isLetter(code)) offsets.push(at);
  }
  return offsets;
}

/** Reads what is inside a group, or counts its illegal letters. */
function readPiece(lead: string, group: string): Piece | number {
  const letters = outerLetters(group);
  const [at] = letters;
  if (at === undefined) return { lead, before: group, whole: false, after: "" };
  const part = group.charAt(at).toLowerCase();
  if (part !== "f" && part !== "v" && part !== "l" && part !== "j") return letters.length;
  const whole = group.charAt(at + 1).toLowerCase() === part;
  const size = whole ? 2 : 1;
  if (letters.length > size) return letters.length - size;

  const next = at + size;
  const end = group.charCodeAt(next) === OPEN ? groupEnd(group, next) : next;
  const between = end > next ? group.slice(next + 1, end - 1) : undefined;
  return { lead, before: group.slice(0, at), part, whole, between, after: group.slice(end) };
}

/** Reads a pattern. A faulty group is left out. */
export function readNamePattern(text: string): NamePattern {
  const pattern: NamePattern = { pieces: [], tail: "", faults: [] };
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === CLOSE) pattern.faults.push("unbalanced");
    else if (code !== OPEN) pattern.tail += text[at];
    else {
      const end = closedGroupEnd(text, at);
      const piece = readPiece(pattern.tail, text.slice(at + 1, end < 0 ? undefined : end - 1));
      if (typeof piece === "number") for (let left = piece; left > 0; left--) pattern.faults.push("illegal-letter");
      else if (end >= 0) {
        pattern.pieces.push(piece);
        pattern.tail = "";
      }
      if (end < 0) pattern.faults.push("unbalanced");
      at = end < 0 ? text.length : end - 1;
    }
  }
  return pattern;
}
