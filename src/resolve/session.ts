import PQueue from "p-queue";
import type { Findings } from "./findings.js";
import { ServiceClient } from "./http/client.js";
import { checkOptions, type ResolveOptions } from "./options.js";
import type { Client, Source } from "./source.js";
import { sourcesFor } from "./sources/index.js";
import type { Candidate, Reference } from "./types.js";

/** What the references of one call share: options, sources and requests already made. */
export class Session {
  readonly sources: readonly Source[];
  private readonly answers = new Map<string, Promise<unknown>>();
  private readonly questions = new PQueue({ concurrency: 1 });

  constructor(readonly options: ResolveOptions) {
    checkOptions(options);
    options.signal?.throwIfAborted();
    this.sources = sourcesFor(options);
  }

  /** Puts a question to a source. A failure is noted in `findings` and gives `undefined`; only an abort is thrown. */
  async ask<T>(
    source: Source,
    lane: "lookup" | "search",
    findings: Findings,
    question: (client: Client) => Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await question(new ServiceClient(source, lane, this.options, this.answers));
    } catch (error) {
      this.options.signal?.throwIfAborted();
      findings.fail(source.name, error);
      return undefined;
    }
  }

  /** Lets the user pick a candidate, for one reference at a time. */
  choose(candidates: Candidate[], reference: Reference): Promise<Candidate | undefined> {
    return this.questions.add(async () => {
      this.options.signal?.throwIfAborted();
      return this.options.choose?.(candidates, reference);
    });
  }
}
