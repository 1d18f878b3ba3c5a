// The built-in functions that turn their operands into one value. After a type error each gives 0 or "", as BibTeX's do.
import { describe, type Machine } from "./machine.js";
import { Missing, type Value } from "./symbols.js";
import { leadingWhite } from "./text/characters.js";
import { addPeriod, substring, textLength, textPrefix } from "./text/measure.js";
import { purify } from "./text/purify.js";
import { width } from "./text/width.js";

/** A built-in function. Its operands are in the order of pushing, and are checked in the order of popping. */
export interface Operator {
  arity: 0 | 1 | 2 | 3;
  apply: (machine: Machine, first: Value, second: Value, third: Value) => Value;
  /** Whether it gives an integer whatever it is given. */
  integer?: true;
}

/** A short slice keeps the whole of its string alive, unseen by the budget, so a slice of a long string is copied. */
const LONG_STRING = 1000;

/** A part of a string that holds no more memory than it shows. */
export function detached(machine: Machine, part: string, whole: string): string {
  if (whole.length <= LONG_STRING || part.length >= whole.length / 2) return part;
  machine.budget.copy(part.length);
  return ` ${part}`.slice(1);
}

export function equals(machine: Machine, left: Value, right: Value): number {
  if (typeof left === "string" && typeof right === "string") {
    if (left.length !== right.length) return 0;
    machine.budget.copy(left.length);
    return left === right ? 1 : 0;
  }
  if (typeof left === "number" && typeof right === "number") return left === right ? 1 : 0;
  if (left === undefined || right === undefined) return 0;
  if (typeof left === "object" && typeof right === "object" && left instanceof Missing === right instanceof Missing) {
    machine.mistyped(right, "an integer or a string");
  } else machine.error(`${describe(right)}, ${describe(left)}\n---they aren't the same literal types`);
  return 0;
}

export function concatenate(machine: Machine, left: Value, right: Value): string {
  if (!machine.isString(right) || !machine.isString(left)) return "";
  const length = left.length + right.length;
  if (length > LONG_STRING) machine.budget.requireRoom(length);
  machine.budget.copy(length);
  return left + right;
}

export function isEmpty(machine: Machine, value: Value): number {
  if (typeof value === "string") {
    const white = leadingWhite(value);
    if (white > 0) machine.scan(white);
    return white === value.length ? 1 : 0;
  }
  return value instanceof Missing || machine.mistyped(value, "a string or missing field") ? 1 : 0;
}

function isMissing(machine: Machine, value: Value): number {
  if (typeof value === "string") return 0;
  return value instanceof Missing || machine.mistyped(value, "a string or missing field") ? 1 : 0;
}

function codeOf(machine: Machine, text: Value): number {
  if (!scanned(machine, text)) return 0;
  if (text !== "" && machine.alphabet.next(text, 0) === text.length) return text.codePointAt(0)!;
  machine.error(`"${text}" isn't a single character`);
  return 0;
}

function characterOf(machine: Machine, code: Value): string {
  if (!machine.isInteger(code)) return "";
  if (code >= 0 && code <= machine.alphabet.lastCode) return String.fromCodePoint(code);
  machine.error(`${code} isn't valid ASCII`);
  return "";
}

export function cut(machine: Machine, text: Value, start: Value, length: Value): string {
  if (!machine.isInteger(length) || !machine.isInteger(start) || !machine.isString(text)) return "";
  return detached(machine, substring(text, start, length, machine), text);
}

/** Whether a value is a string, which is then paid for character by character. */
function scanned(machine: Machine, value: Value): value is string {
  if (!machine.isString(value)) return false;
  machine.scan(value.length);
  return true;
}

function prefix(machine: Machine, text: Value, length: Value): string {
  if (!machine.isInteger(length) || !scanned(machine, text)) return "";
  return detached(machine, textPrefix(text, length, machine.alphabet), text);
}

function countNames(machine: Machine, list: Value): number {
  if (!machine.isString(list)) return 0;
  machine.budget.copy(list.length);
  return machine.names.count(list);
}

function formatName(machine: Machine, list: Value, index: Value, pattern: Value): string {
  if (!machine.isString(pattern) || !machine.isInteger(index) || !machine.isString(list)) return "";
  machine.budget.copy(list.length);
  return detached(machine, machine.names.format(list, index, pattern), list);
}

function changeCase(machine: Machine, text: Value, conversion: Value): string {
  return machine.isString(conversion) && scanned(machine, text) ? machine.cases.change(text, conversion) : "";
}

const ofIntegers = (apply: (left: number, right: number) => number): Operator => ({
  arity: 2,
  integer: true,
  apply: (machine, left, right) => (machine.isInteger(right) && machine.isInteger(left) ? apply(left, right) : 0),
});

/** The operators by name. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["=", { arity: 2, integer: true, apply: equals }],
  [">", ofIntegers((left, right) => (left > right ? 1 : 0))],
  ["<", ofIntegers((left, right) => (left < right ? 1 : 0))],
  ["+", ofIntegers((left, right) => (left + right) | 0)],
  ["-", ofIntegers((left, right) => (left - right) | 0)],
  ["*", { arity: 2, apply: concatenate }],
  ["add.period$", { arity: 1, apply: (m, text) => (scanned(m, text) ? addPeriod(text) : "") }],
  ["change.case$", { arity: 2, apply: changeCase }],
  ["chr.to.int$", { arity: 1, integer: true, apply: codeOf }],
  ["cite$", { arity: 0, apply: (m) => m.entry!.key }],
  ["empty$", { arity: 1, integer: true, apply: isEmpty }],
  ["format.name$", { arity: 3, apply: formatName }],
  ["int.to.chr$", { arity: 1, apply: characterOf }],
  ["int.to.str$", { arity: 1, apply: (m, number) => (m.isInteger(number) ? String(number) : "") }],
  ["missing$", { arity: 1, integer: true, apply: isMissing }],
  ["num.names$", { arity: 1, integer: true, apply: countNames }],
  ["preamble$", { arity: 0, apply: (m) => m.preamble }],
  ["purify$", { arity: 1, apply: (m, text) => (scanned(m, text) ? purify(text, m) : "") }],
  ["quote$", { arity: 0, apply: () => '"' }],
  ["substring$", { arity: 3, apply: cut }],
  // BibTeX's gives a string, not 0, after a type error.
  ["text.length$", { arity: 1, apply: (m, text) => (scanned(m, text) ? textLength(text, m.alphabet) : "") }],
  ["text.prefix$", { arity: 2, apply: prefix }],
  ["type$", { arity: 0, apply: (m) => m.entry!.type?.name ?? "" }],
  ["width$", { arity: 1, integer: true, apply: (m, text) => (scanned(m, text) ? width(text, m) : 0) }],
]);
