import { toAscii } from "../../../text/ascii.js";
import { ARITY, BOXES, DELIMITERS, INFIXES, LATEX_LOGOS, SIZES, SWITCHES, SYMBOLS } from "./commands.js";

/** Primes are a superscript, which a `^` straight after them continues. */
const TOKEN = /\\[a-zA-Z]+|'+\^?|\\?[^]/gu;
const SPECIAL = /^[\\{}$%#&^_']/;
const GREEK_LETTER = /^\\(?:var)?(?:alpha|beta|gamma|delta|epsilon|theta|lambda|mu|nu|pi|rho|sigma|tau|phi|omega)$/;
const MAX_DEPTH = 20;

/** Copies a formula token by token, and notes whether LaTeX would accept it and do no more than set it. */
class MathCopier {
  isOrdinary = true;
  private next = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly allowed: ReadonlySet<string>,
  ) {}

  /** The items up to a closing token, or to the end if there is none. */
  list(closer?: string): string {
    let copy = "";
    let scripts = "";
    let infixes = 0;
    this.require(++this.depth <= MAX_DEPTH);
    while (this.isOrdinary && this.tokens[this.next] !== closer) {
      const token = this.take();
      if (/^['^_]/.test(token)) {
        const place = token === "_" ? "_" : "^";
        this.require(!scripts.includes(place));
        scripts += place;
        copy += token.endsWith("'") ? token : token + this.argument();
      } else if (token === " " || (token[0] === "\\" && SWITCHES.has(token.slice(1)))) {
        copy += token;
      } else {
        const isInfix = token[0] === "\\" && INFIXES.has(token.slice(1));
        this.require(!isInfix || ++infixes === 1);
        copy += isInfix ? token : this.atom(token);
        scripts = "";
      }
    }
    this.depth--;
    return closer ? copy + this.take() : copy;
  }

  private require(condition: boolean): void {
    this.isOrdinary &&= condition;
  }

  private take(): string {
    this.require(this.next < this.tokens.length);
    return this.tokens[this.next++] ?? "";
  }

  private spaces(): string {
    const start = this.next;
    while (this.tokens[this.next] === " ") this.next++;
    return " ".repeat(this.next - start);
  }

  private atom(token: string): string {
    if (token === "{") return token + this.list("}");
    if (token[0] === "\\") return token + this.after(token.slice(1));
    this.require(!SPECIAL.test(token));
    if (token <= "~") return token;
    const spelt = toAscii(token);
    return spelt.includes("\\ensuremath") ? spelt : `{\\mbox{${token}}}`;
  }

  /** Not every command can stand as an argument without braces. */
  private argument(): string {
    this.require(++this.depth <= MAX_DEPTH);
    if (!this.isOrdinary) return "";
    const spaces = this.spaces();
    const token = this.take();
    const atom = this.atom(token);
    this.depth--;
    return spaces + (/^[\\~]/.test(token) && !GREEK_LETTER.test(token) ? `{${atom}}` : atom);
  }

  /** What belongs to a command. */
  private after(name: string): string {
    if (name === "left") return this.delimiter() + this.list("\\right") + this.delimiter();
    if (SIZES.has(name)) return this.delimiter();
    if (BOXES.has(name)) return this.box();
    if (name === "sqrt") return this.root();
    const arity = ARITY.get(name) ?? 0;
    this.require(arity > 0 || SYMBOLS.has(name) || this.allowed.has(name));
    return Array.from({ length: arity }, () => this.argument()).join("");
  }

  private root(): string {
    const spaces = this.spaces();
    const index = this.tokens[this.next] === "[" ? this.take() + this.list("]") : "";
    // An inner bracket would end the index early.
    this.require(!index.slice(0, -1).includes("]"));
    return spaces + index + this.argument();
  }

  private delimiter(): string {
    const spaces = this.spaces();
    const token = this.take();
    this.require(DELIMITERS.has(token));
    return spaces + token;
  }

  private box(): string {
    let copy = this.spaces() + this.take();
    this.require(copy.endsWith("{"));
    while (this.isOrdinary && this.tokens[this.next] !== "}") {
      const token = this.take();
      this.require(!SPECIAL.test(token) || /^'+$|^\\[ ,%&#_]$/.test(token) || LATEX_LOGOS.has(token.slice(1)));
      copy += token;
    }
    return copy + this.take();
  }
}

/** The formula, if it is well formed and has only commands that set math or are `allowed`. */
export function ordinaryMath(source: string, allowed: ReadonlySet<string>): string | undefined {
  const copier = new MathCopier(source.match(TOKEN) ?? [], allowed);
  const copy = copier.list();
  return copier.isOrdinary && copy.trim() ? copy : undefined;
}
