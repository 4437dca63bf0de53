import { InputError, Unfinished } from "../kernel/basics/errors.ts";
import { plural } from "../kernel/basics/plural.ts";
import { dataOf, type Problem, problemFrom } from "../meaning/claims/problem.ts";
import { type HuntOptions, huntCounterexample } from "../search/random/hunt.ts";
import { defaultWorkers } from "../work/session.ts";
import { examine, type Kept } from "./check.ts";
import { confirm } from "./counterexample.ts";
import { setupMeeting } from "./grids.ts";
import { type CheckOptions, settingsOf } from "./options.ts";
import { type CheckResult, REPLAYED } from "./verdict.ts";

/** What came of one engine. */
export interface Attempted {
  readonly summary: string;
  /** Absent unless the engine gave `holds` or `refuted`. */
  readonly result?: CheckResult;
  /** The text of its certificate, if one was asked for and the engine makes them. */
  readonly certificate?: string;
  /** Warnings about the result. */
  readonly notices?: readonly string[];
  readonly premisesMet?: boolean;
}

type Options = CheckOptions & { readonly claim: string; readonly signal: AbortSignal };

/** One check. An engine that refuses the claim, or that does not finish, has shown nothing. */
export async function attempt(options: Options, kept?: Kept): Promise<Attempted> {
  const certifies = options.engine !== "exhaustive";
  const notices: string[] = [];
  try {
    const settings = {
      ...options,
      certificate: certifies ? options.certificate : undefined,
      onNotice: (notice: string) => notices.push(notice),
    };
    const { result, certificate, premisesMet } = await examine(options.claim, settings, kept);
    if (result.verdict === "unknown") return { summary: `${result.reason}` };
    const jobs = result.counterexample?.instance.jobs.length;
    const summary = jobs
      ? `a counterexample with ${plural(jobs, "job")}`
      : `holds${result.vacuous ? " vacuously" : ""} for ${result.scope}`;
    return { summary, result, certificate, notices, premisesMet };
  } catch (error) {
    if (error instanceof InputError || error instanceof Unfinished) return { summary: error.message };
    throw error;
  }
}

/** The latest release date for a claim whose exhaustive search cannot cover them all. */
const FALLBACK_RELEASE = 8;

/** Checks one more job at a time, until a counterexample, the signal, `maxJobs` or the engine's own limit. */
export async function widen(options: Options): Promise<Attempted> {
  // Two of these run side by side.
  const workers = Math.ceil((options.workers ?? defaultWorkers()) / 2);
  if (options.engine !== "exhaustive") return widenWithin({ ...options, workers });

  const setup = setupMeeting(problemFrom(options), settingsOf({ engine: "exhaustive" }).grid);
  const widest = await widenGrid({ ...options, workers, setup });
  if (widest.result?.verdict !== "holds" || widest.premisesMet) return widest;
  // Nobody asked for this grid, so a claim that holds on it for want of a premise is no evidence.
  return { summary: `nothing shown, as no instance was seen to meet a premise among ${widest.result.scope}` };
}

async function widenGrid(options: Options): Promise<Attempted> {
  const all = await widenWithin(options);
  if (
    options.signal.aborted ||
    all.result?.verdict === "refuted" ||
    all.jobs >= Math.min(3, options.maxJobs ?? 3)
  ) {
    return all;
  }
  const some = await widenWithin({ ...options, maxRelease: FALLBACK_RELEASE });
  return some.jobs > all.jobs || some.result?.verdict === "refuted" ? some : all;
}

async function widenWithin(options: Options): Promise<Attempted & { readonly jobs: number }> {
  // The answers of SMT and of cases are small, so they and their proofs are kept, and each check pays only for its last size.
  const answers = new Map<string, unknown>();
  const store = { recall: (key: string) => answers.get(key), record: answers.set.bind(answers) };
  const kept: Kept = options.engine !== "exhaustive" ? { store, refuted: new Map() } : {};
  let finished: Attempted | undefined;
  for (let jobs = 0; ; jobs++) {
    if (finished && jobs === options.maxJobs) return { ...finished, jobs };
    const next = await attempt({ ...options, maxJobs: jobs + 1 }, kept);
    if (next.result?.verdict === "refuted") return { ...next, jobs };
    // A check that was cut short may not have looked for unmet premises.
    if (!next.result || options.signal.aborted) {
      const why = options.signal.aborted
        ? `at ${plural(jobs + 1, "job")}, ${options.signal.reason.message}`
        : next.summary;
      return { ...finished, jobs, summary: finished ? `${finished.summary}; ${why}` : why };
    }
    finished = next;
  }
}

/** `hunting` ends the hunt, and `shrinking` ends the shrinking of what it found. */
export async function hunt(
  problem: Problem,
  { seed = 1, maxJobs, rounds, onProgress }: CheckOptions & Pick<HuntOptions, "rounds">,
  hunting: AbortSignal,
  shrinking: AbortSignal,
): Promise<Attempted> {
  onProgress?.({ stage: "hunting", done: 0, total: 1 });
  const hunted = await huntCounterexample(problem, { seed, maxJobs, rounds, signal: hunting });
  if (!hunted.caught) {
    return {
      summary: `no counterexample among ${plural(hunted.tried, "instance")} with up to ${plural(hunted.maxJobs, "job")}`,
    };
  }
  const counterexample = await confirm(problem, hunted.caught, () => true, shrinking);
  return {
    summary: `a counterexample with ${plural(counterexample.instance.jobs.length, "job")}`,
    result: {
      ...dataOf(problem),
      engine: "random",
      verdict: "refuted",
      anyNumberOfJobs: false,
      scope: REPLAYED,
      counterexample,
    },
  };
}
