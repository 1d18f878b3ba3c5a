import { Bbl } from "./bbl.js";
import { Runaway, type Budget } from "./budget.js";
import type { Place } from "./source.js";
import { MAX_LENGTH, Missing, type Cell, type Entry, type Value } from "./symbols.js";
import type { Alphabet, TextContext } from "./text/alphabet.js";
import { CaseChanger } from "./text/change-case.js";
import { NameFormatter } from "./text/format-name.js";
import type { Transcript } from "./transcript.js";

const MAX_STACK = 100_000;

/** A value as `top$` prints it. */
function show(value: Value): string {
  if (value === undefined) return "Empty literal";
  return typeof value === "object" ? value.name : String(value);
}

/** A value and its type, as errors put them. */
export function describe(value: NonNullable<Value>): string {
  if (typeof value === "number") return `${value} is an integer literal`;
  if (typeof value === "string") return `"${value}" is a string literal`;
  return `\`${value.name}' is a ${value instanceof Missing ? "missing field" : "function literal"}`;
}

/** The state of a running style. */
export class Machine implements TextContext {
  readonly stack: Value[] = [];
  readonly integers: Cell<number>[] = [{ value: MAX_LENGTH.entry }, { value: MAX_LENGTH.global }];
  readonly strings: Cell<string>[] = [];
  readonly bbl = new Bbl();
  readonly names = new NameFormatter(this);
  readonly cases = new CaseChanger(this);
  preamble = "";
  /** The entry that ITERATE or REVERSE has come to. */
  entry: Entry | undefined = undefined;
  /** The command that is running. */
  place: Place | undefined = undefined;

  constructor(
    readonly alphabet: Alphabet,
    readonly transcript: Transcript,
    readonly budget: Budget,
  ) {
    budget.transient = () => this.size();
  }

  pop(): Value {
    if (this.stack.length === 0) this.error("You can't pop an empty literal stack");
    return this.stack.pop();
  }

  /** Pops a value and pushes it back. */
  peek(): Value {
    const { stack } = this;
    if (stack.length === 0) stack.push(this.pop());
    return stack[stack.length - 1];
  }

  /** Whether a value is a string. If not, that is reported. */
  isString(value: Value): value is string {
    return typeof value === "string" || this.mistyped(value, "a string");
  }

  /** Whether a value is an integer. If not, that is reported. */
  isInteger(value: Value): value is number {
    return typeof value === "number" || this.mistyped(value, "an integer");
  }

  /** Reports a value of the wrong type. */
  mistyped(value: Value, wanted: string): false {
    if (value !== undefined) this.error(`${describe(value)}, not ${wanted},`);
    return false;
  }

  error(message: string): void {
    const { entry, place } = this;
    this.transcript.error({ code: "style", message, key: entry?.key, place }, this.whereabouts("-"));
  }

  /** Warns of something that the style did. */
  warn(message: string, more = ""): void {
    const { entry, place } = this;
    this.transcript.warn({ code: "style", message, key: entry?.key, place }, this.whereabouts("") + more);
  }

  unbalanced(text: string): void {
    this.warn(`"${text}" isn't a brace-balanced string`);
  }

  scan(length: number): void {
    this.budget.spend(length);
  }

  /** `top$` */
  print(value: Value): void {
    this.transcript.say("output", show(value));
  }

  /** `stack$` */
  printStack(): void {
    while (this.stack.length > 0) this.print(this.stack.pop());
  }

  /** Reports and clears whatever a command's function has left on the stack. */
  checkStack(): void {
    if (this.stack.length === 0) return;
    this.transcript.say("output", `ptr=${this.stack.length}, stack=`);
    this.printStack();
    this.error("---the literal stack isn't empty");
  }

  private whereabouts(dash: string): string {
    const { source, at } = this.place!;
    return `${this.entry ? ` for entry ${this.entry.key}` : ""}\nwhile executing${dash}${source.describe(at)}`;
  }

  /** The characters on the stack and in global variables. */
  private size(): number {
    if (this.stack.length > MAX_STACK) throw new Runaway(`more than ${MAX_STACK} values are on the stack`);
    let size = 0;
    for (const value of this.stack) if (typeof value === "string") size += value.length;
    for (const { value } of this.strings) size += value.length;
    return size;
  }
}
