import PQueue from "p-queue";
import type { Draft } from "../citation/types.js";
import { messageOf } from "../errors.js";
import { enrich, type Enriched } from "./enrich/enrich.js";
import { templateOf } from "./enrich/templates.js";
import { UnresolvedError } from "./errors.js";
import { formatCitations, withUniqueKeys, type Formatted } from "./format.js";
import { abortable } from "./http/abort.js";
import { identify } from "./identify/identify.js";
import type { ResolveOptions } from "./options.js";
import { parseReferences, type ResolveInput } from "./parse/references.js";
import { Session } from "./session.js";
import type { Failure, Match, Reference, Report, Success } from "./types.js";

/** Enough to keep every service busy, and few enough to bound memory and open files. */
const MOST_AT_ONCE = 128;

/** What `resolveReferences` gives. */
export interface Resolution extends Formatted {
  report: Report;
}

/** What became of one reference. An entry of the user's that failed is still a citation, as it was. */
interface Outcome {
  reference: Reference;
  citation?: Draft;
  success?: Omit<Success, "key">;
  failure?: Failure;
}

async function resolveOne(reference: Reference, session: Session): Promise<Outcome> {
  const { input, entry } = reference;
  try {
    const match = await identify(reference, session);
    const { citation, missing, warnings } = await enrich(match, session);
    const { source, score, uncertain } = match;
    return {
      reference,
      citation,
      success: { input, source, score, uncertain, missing, warnings: [...match.warnings, ...warnings] },
    };
  } catch (error) {
    session.options.signal?.throwIfAborted();
    const code = error instanceof UnresolvedError ? error.code : "processing_failed";
    return { reference, citation: entry, failure: { input, code, reason: messageOf(error) } };
  }
}

function resolveAll(references: Reference[], session: Session): Promise<Outcome[]> {
  const { onProgress, signal } = session.options;
  let done = 0;
  onProgress?.(done, references.length);
  const tasks = references.map((reference) => async () => {
    signal?.throwIfAborted();
    const outcome = await resolveOne(reference, session);
    onProgress?.(++done, references.length);
    return outcome;
  });
  return abortable(() => new PQueue({ concurrency: MOST_AT_ONCE }).addAll(tasks), signal);
}

/** Takes parsed references through the other three stages. */
export async function resolveParsed(references: Reference[], options: ResolveOptions): Promise<Resolution> {
  // Bad options are refused before any request is made.
  const session = new Session(options);
  templateOf(options.template);
  formatCitations([], options);

  const outcomes = await resolveAll(references, session);
  const cited = outcomes.flatMap(({ citation, ...rest }) => (citation ? { citation, ...rest } : []));
  const citations = withUniqueKeys(
    cited.map(({ citation }) => citation),
    (at) => cited[at]?.reference.entry !== undefined,
  );
  const matches = citations.flatMap(({ key }, at) => {
    const success = cited[at]?.success;
    return success ? { key, ...success } : [];
  });
  const failed = outcomes.flatMap(({ failure }) => failure ?? []);
  return {
    ...formatCitations(citations, options),
    report: { total: outcomes.length, succeeded: matches.length, failed, matches },
  };
}

/** Turns DOIs, identifiers, loose references and incomplete BibTeX into entries. What fails goes into the report. */
export async function resolveReferences(input: ResolveInput, options: ResolveOptions = {}): Promise<Resolution> {
  return resolveParsed(parseReferences(input), options);
}

/** Stage 2: finds the work that a reference means, or rejects with an `UnresolvedError`. */
export async function identifyReference(reference: Reference, options: ResolveOptions = {}): Promise<Match> {
  return identify(reference, new Session(options));
}

/** Stage 3: fetches a match's full record, and fills the fields of the template. */
export async function enrichMatch(match: Match, options: ResolveOptions = {}): Promise<Enriched> {
  return enrich(match, new Session(options));
}
