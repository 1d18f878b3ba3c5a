import { FormatError } from "../errors.js";

/** How much a style may use before it is stopped. Both defaults grow with the databases. */
export interface Limits {
  /** Steps of the style, each about one word of its text. */
  maxSteps?: number;
  /** Characters held at once: in fields, in variables, on the stack, in the output and in the log. */
  maxMemory?: number;
}

/** The end of a run that overspent. The functions that were running add their names as it passes through them. */
export class Runaway extends FormatError {
  readonly functions: string[] = [];
}

// Each is some four times what the most demanding styles of TeX Live need, and the base lets them list 3,000 authors.
const STEPS = { base: 500_000_000, perCharacter: 2000 };
const MEMORY = { base: 32_000_000, perCharacter: 48 };

const COPIED_IN_A_STEP = 256;

/** Few enough that little can be allocated between two audits. */
const STEPS_BETWEEN_AUDITS = 100_000;

/** Keeps count of steps and memory. */
export class Budget {
  /** Measures what comes and goes too often to be counted as it does. */
  transient: () => number = () => 0;
  private untilAudit = 0;
  private steps = 0;
  private turnStart = 0;
  private held = 0;
  private inputSize = 0;

  constructor(private readonly limits: Limits) {}

  /** Makes room for a database of so many characters. */
  allowFor(size: number): void {
    this.inputSize += size;
  }

  /** Starts on an entry, or on an EXECUTE. By default each has only the base, so a large database delays no error. */
  startTurn(): void {
    this.turnStart = this.steps;
  }

  /** Pays for some steps. */
  spend(steps: number): void {
    if ((this.untilAudit -= steps) < 0) this.audit();
  }

  /** Pays for copying or comparing a string, which is far quicker than going through it. */
  copy(length: number): void {
    if (length >= COPIED_IN_A_STEP) this.spend((length / COPIED_IN_A_STEP) | 0);
  }

  /** Pays for some characters that stay in memory, or with a negative number gives them back. */
  hold(characters: number): void {
    this.held += characters;
    if (characters > 0) this.spend(1 + (characters >> 2));
  }

  /** Stops the run unless so many more characters fit. */
  requireRoom(characters: number): void {
    const { maxMemory = MEMORY.base + MEMORY.perCharacter * this.inputSize } = this.limits;
    if (this.held + characters > maxMemory) throw new Runaway(`more than ${maxMemory} characters of memory are in use`);
  }

  private audit(): void {
    const { maxSteps = STEPS.base + STEPS.perCharacter * this.inputSize } = this.limits;
    // The steps that were paid in advance have been taken, and so have those overdrawn.
    this.steps -= this.untilAudit;
    if (this.steps > maxSteps) throw new Runaway(`more than ${maxSteps} steps were taken`);
    if (this.limits.maxSteps === undefined && this.steps - this.turnStart > STEPS.base) {
      throw new Runaway(`more than ${STEPS.base} steps were taken at a stretch`);
    }
    this.requireRoom(this.transient());
    this.untilAudit = Math.min(STEPS_BETWEEN_AUDITS, maxSteps - this.steps);
    this.steps += this.untilAudit;
  }
}
