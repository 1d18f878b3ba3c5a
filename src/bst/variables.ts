// Reading and assigning fields and variables.
import type { Expression, Statement } from "./code.js";
import type { Machine } from "./machine.js";
import { detached } from "./operators.js";
import { MAX_LENGTH, Missing, type Definition, type Slot } from "./symbols.js";

/** BibTeX marks the end of an entry's string with this character, so whatever follows one is lost. */
const DELETE = "\x7f";

/** Whether a slot exists only within an entry. */
export const isOfEntry = ({ kind }: Definition): boolean => kind === "field" || kind.endsWith("-entry-variable");

/** The value of a field or variable. */
export function read(machine: Machine, { kind, name, index }: Slot): Expression {
  const { integers, strings } = machine;
  switch (kind) {
    case "field": {
      const missing = new Missing(name);
      return () => machine.entry!.fields[index] ?? missing;
    }
    case "integer-entry-variable":
      return () => machine.entry!.integers[index];
    case "string-entry-variable":
      return () => machine.entry!.strings[index];
    case "integer-global-variable":
      return () => integers[index];
    case "string-global-variable":
      return () => strings[index];
  }
}

function truncated(machine: Machine, text: string, scope: keyof typeof MAX_LENGTH): string {
  const limit = MAX_LENGTH[scope];
  machine.warn(`you've exceeded ${limit}, the ${scope}-string-size,`, "\n*Please notify the bibstyle designer*");
  return detached(text.slice(0, limit), text);
}

function setEntryString(machine: Machine, index: number, whole: string): void {
  const { strings } = machine.entry!;
  const text = whole.length > MAX_LENGTH.entry ? truncated(machine, whole, "entry") : whole;
  const old = strings[index]!;
  const end = text.indexOf(DELETE);
  strings[index] = end < 0 ? text : text.slice(0, end);
  machine.budget.hold(strings[index].length - old.length);
}

/** BibTeX shares a field with a variable, and so cuts short only the strings that a style has built. */
const isTooLong = (machine: Machine, text: string): boolean =>
  text.length > MAX_LENGTH.global && !machine.entry?.fields.includes(text);

/** `:=` */
export function assign(machine: Machine, target: Definition, evaluate: Expression): Statement {
  const { integers, strings } = machine;
  const index = "index" in target ? target.index : -1;
  switch (target.kind) {
    case "integer-global-variable":
      return () => {
        const value = evaluate();
        if (machine.isInteger(value)) integers[index] = value;
      };
    case "string-global-variable":
      return () => {
        const value = evaluate();
        if (!machine.isString(value)) return;
        strings[index] = isTooLong(machine, value) ? truncated(machine, value, "global") : value;
      };
    case "integer-entry-variable":
      return () => {
        const value = evaluate();
        if (machine.isInteger(value)) machine.entry!.integers[index] = value;
      };
    case "string-entry-variable":
      return () => {
        const value = evaluate();
        if (machine.isString(value)) setEntryString(machine, index, value);
      };
    default:
      return () => {
        evaluate();
        machine.error(`You can't assign to type ${target.kind}, a nonvariable function class`);
      };
  }
}
