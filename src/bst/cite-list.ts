import type { Entry } from "./symbols.js";
import { bytes } from "./text/alphabet.js";

/** A key that the bibliography may need. */
export interface Cite {
  key: string;
  /** `late` is cited after `*`, and so takes its place from the database; `crossref` is not cited at all. */
  origin: "cited" | "late" | "crossref";
  /** How many keys came before it. */
  position: number;
  /** How many cited entries refer to it. */
  references: number;
  entry: Entry | undefined;
}

/** The keys that are wanted, in order. They match in any case. */
export class CiteList {
  /** Whether `*` is cited. */
  all = false;
  readonly ordered: Cite[] = [];
  readonly late: Cite[] = [];
  private readonly byKey = new Map<string, Cite>();

  /** Takes a document's citation, or says what is wrong with it. */
  cite(key: string): string | undefined {
    if (key === "*") {
      if (this.all) return "Multiple inclusions of entire database\n";
      this.all = true;
      return undefined;
    }
    const known = this.find(key) ?? this.add(key, this.all ? "late" : "cited");
    return known.key === key ? undefined : `Case mismatch error between cite keys ${key} and ${known.key}\n`;
  }

  /** What the document cited, before any database is read. */
  keys(): string[] {
    const keysOf = (cites: Cite[]): string[] => cites.map(({ key }) => key);
    return [...keysOf(this.ordered), ...(this.all ? ["*"] : []), ...keysOf(this.late)];
  }

  /** What wants a key. */
  find(key: string): Cite | undefined {
    return this.byKey.get(bytes.lower(key));
  }

  /** The parent of this key. For a late key that no database has, BibTeX takes whatever now stands in its place. */
  parent(key: string): Cite | undefined {
    const cite = this.find(key);
    return cite?.origin === "late" && !cite.entry ? (this.ordered[cite.position] ?? cite) : cite;
  }

  /** What wants the database's entry of this key, if anything does. */
  claim(key: string): Cite | undefined {
    const folded = bytes.lower(key);
    const cite = this.byKey.get(folded);
    if (!cite) return this.all ? this.add(key, "cited", folded) : undefined;
    if (cite.entry) return cite;
    if (cite.origin === "late") this.ordered.push(cite);
    if (cite.origin === "crossref") cite.key = key;
    return cite;
  }

  /** Notes that a wanted entry refers to a key. */
  refer(key: string): void {
    if (!this.all) (this.find(key) ?? this.add(key, "crossref")).references++;
  }

  private add(key: string, origin: Cite["origin"], folded = bytes.lower(key)): Cite {
    const cite: Cite = { key, origin, position: this.byKey.size, references: 0, entry: undefined };
    this.byKey.set(folded, cite);
    (origin === "late" ? this.late : this.ordered).push(cite);
    return cite;
  }
}
