/** Text with its markup, tied to no output format. */
export type RichText = RichNode[];

export type RichNode = string | Marked | Link | Formula | Cite | Command;

/** `protected` is text whose letter case a style must leave alone. */
export type Mark = "emphasis" | "strong" | "smallCaps" | "code" | "subscript" | "superscript" | "protected";

/** Text in a mark. */
export interface Marked {
  kind: Mark;
  children: RichText;
}

/** Text that links to an address. */
export interface Link {
  kind: "link";
  url: string;
  children: RichText;
}

/** TeX math. `source` is without its dollars, and `children` is the nearest that text comes to it. */
export interface Formula {
  kind: "math";
  source: string;
  children: RichText;
}

/** A citation of other entries: `\citep[see][p. 3]{a,b}`. */
export interface Cite {
  kind: "citation";
  /** The command's name, such as `citet`. */
  command: string;
  keys: string[];
  prefix: RichText;
  suffix: RichText;
}

/** A TeX command that no mark stands for. `children` is what a reader should see of it. */
export interface Command {
  kind: "command";
  /** The command with its arguments, as written. */
  source: string;
  children: RichText;
}
