// Turns entries of the syntax tree into citations.
import type { EntryBlock, Field } from "../../grammar/bib/syntax.js";
import { assignField, assignReading, readField, settle, type FieldReading } from "../citation/assign.js";
import { FIELD_BY_ALIAS, FIELD_BY_NAME, type FieldSpec } from "../citation/fields.js";
import { toKey, toName, toType } from "../citation/identifiers.js";
import type { Draft } from "../citation/types.js";
import { reportDoubts } from "./doubts.js";
import type { Macros } from "./macros.js";
import type { PreambleCommands } from "./preamble.js";
import { mergeRepeats } from "./repeats.js";
import { quote, type Report } from "./reporter.js";

/** What is known of a field's name, worked out once for all entries. */
interface Slot {
  name: string;
  spec?: FieldSpec;
  /** Its value is shown, so the preamble's commands apply to it. */
  isText: boolean;
  /** The last entry that had this field. */
  entry?: EntryBlock;
  /** Its last source and what that gave: one entry after another has the same journal, year or publisher. */
  source?: string;
  reading?: FieldReading;
}

/** Slots are forgotten beyond this many, so that a stream of new names takes no memory. */
const MAX_SLOTS = 10_000;

export class Normaliser {
  private readonly slots = new Map<string, Slot>();

  constructor(
    private readonly macros: Macros,
    private readonly commands: PreambleCommands,
  ) {}

  /** The citation of an entry, before it inherits anything. Its key is empty if the entry has none. */
  read(entry: EntryBlock, report: Report): Draft {
    const { key, keyStart, type } = entry;
    const citation: Draft = { key: toKey(key), type: toType(type) };
    if (citation.key !== key && citation.key !== key.normalize("NFC")) {
      report("bad-key", `BibTeX cannot take the key ${quote(key)}; it is read as ${quote(citation.key)}`, keyStart);
    }
    if (this.slots.size > MAX_SLOTS) this.slots.clear();

    let hasRepeats = false;
    const fields = entry.fields.map((field) => {
      const slot = this.slotFor(field.name);
      hasRepeats ||= slot.entry === entry;
      slot.entry = entry;
      return { slot, name: slot.name, source: this.expand(field, slot, entry, report), at: field.start };
    });
    if (hasRepeats) for (const { name, source } of mergeRepeats(fields, report)) assignField(citation, name, source);
    else for (const { slot, source } of fields) assignReading(citation, slot.name, this.readIn(slot, source));
    for (const field of fields) if (field.slot.spec) reportDoubts(citation, field, report);
    settle(citation);
    return citation;
  }

  private slotFor(written: string): Slot {
    let slot = this.slots.get(written);
    if (slot) return slot;
    const name = toName(written);
    const spec = FIELD_BY_NAME.get(name);
    const codec = (spec ?? FIELD_BY_ALIAS.get(name))?.codec;
    const isText = codec !== undefined && !codec.verbatim;
    slot = this.slots.get(name) ?? { name, spec, isText, entry: undefined, source: undefined, reading: undefined };
    this.slots.set(name, slot).set(written, slot);
    return slot;
  }

  private expand(
    { name: written, value, start }: Field,
    { name, isText }: Slot,
    entry: EntryBlock,
    report: Report,
  ): string {
    if (name !== written) {
      report("bad-field-name", `BibTeX cannot take ${quote(written)}; it is read as ${quote(name)}`, start);
    }
    if (entry.problems.length === 0 && value.some(({ kind }) => kind === "loose")) {
      report("bad-delimiter", `BibTeX needs the value of ${quote(name)} in braces`, start);
    }
    const source = this.macros.expand(value, report);
    const expanded = isText ? this.commands.expand(source) : source;
    if (expanded === undefined)
      report("limit", `The commands in ${quote(name)} expand too far, and are left alone`, start);
    return expanded ?? source;
  }

  private readIn(slot: Slot, source: string): FieldReading {
    if (source !== slot.source) slot.reading = readField(slot.spec, (slot.source = source));
    return slot.reading!;
  }
}
