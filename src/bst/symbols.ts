// What the names of a style stand for, and the values on its stack.

/** A word of a function's body: a literal, or a name to run. A quoted name or an inner block is a literal. */
export type Instruction = { push: number | string | Definition } | { call: Definition };

/** A function that the style defines, or a block within one. */
export interface StyleFunction {
  kind: "wizard-defined";
  name: string;
  body: Instruction[];
}

/** A field or a variable, and its index among those of its kind. */
export interface Slot {
  kind: "field" | `${"integer" | "string"}-${"entry" | "global"}-variable`;
  name: string;
  index: number;
}

/** What a name stands for. The kinds are BibTeX's, and appear in its messages. */
export type Definition = StyleFunction | Slot | { kind: "built-in"; name: string };

/** The value of a field that an entry lacks. */
export class Missing {
  constructor(readonly name: string) {}
}

/** `undefined` is what an empty stack yields. It has been reported, and so draws no more errors. */
export type Value = number | string | Definition | Missing | undefined;

/** A place for a value. */
export interface Cell<T extends Value = Value> {
  value: T;
}

/** Whether a value is a function literal. */
export const isDefinition = (value: Value): value is Definition =>
  typeof value === "object" && !(value instanceof Missing);

/** An entry of the bibliography. Its arrays are indexed by slot. */
export interface Entry {
  key: string;
  /** The function named after its type, if the style has one. */
  type: StyleFunction | undefined;
  fields: (string | undefined)[];
  integers: number[];
  strings: string[];
}

/** The index of the field `crossref`. */
export const CROSSREF = 0;

/** The index of the variable `sort.key$`. */
export const SORT_KEY = 0;

/** The longest strings that variables hold, as TeX Live configures BibTeX: `entry.max$` and `global.max$`. */
export const MAX_LENGTH = { entry: 500, global: 200_000 } as const;

/** The names of one style. */
export class Symbols {
  private readonly definitions = new Map<string, Definition>();
  private readonly slots = new Map<Slot["kind"], number>();

  constructor(builtIns: Iterable<string>) {
    for (const name of builtIns) this.define({ kind: "built-in", name });
    this.declare("field", "crossref");
    this.declare("string-entry-variable", "sort.key$");
    this.declare("integer-global-variable", "entry.max$");
    this.declare("integer-global-variable", "global.max$");
  }

  /** What a name stands for. */
  get(name: string): Definition | undefined {
    return this.definitions.get(name);
  }

  /** The style's own function of this name. */
  styleFunction(name: string): StyleFunction | undefined {
    const found = this.get(name);
    return found?.kind === "wizard-defined" ? found : undefined;
  }

  /** How many fields or variables of a kind there are. */
  count(kind: Slot["kind"]): number {
    return this.slots.get(kind) ?? 0;
  }

  /** An entry with no fields, whose variables are 0 and empty. */
  blankEntry(): Entry {
    const filled = <T>(kind: Slot["kind"], value: T): T[] => Array.from({ length: this.count(kind) }, () => value);
    const [integers, strings] = [filled("integer-entry-variable", 0), filled("string-entry-variable", "")];
    return { key: "", type: undefined, fields: filled("field", undefined), integers, strings };
  }

  /** Adds a name. */
  define(definition: Definition): void {
    this.definitions.set(definition.name, definition);
  }

  /** Adds a field or a variable. */
  declare(kind: Slot["kind"], name: string): void {
    const index = this.count(kind);
    this.slots.set(kind, index + 1);
    this.define({ kind, name, index });
  }
}
