import { InputError, Unfinished } from "../basics/errors.ts";
import { plural } from "../basics/plural.ts";
import { FULL_EFFORT } from "../claims/judge.ts";
import { dataOf, type Problem, problemFrom } from "../claims/problem.ts";
import { ratioClaim } from "../claims/shape.ts";
import type { Finding } from "../engines/engine.ts";
import { exhaustiveScope, searchExhaustive } from "../engines/exhaustive/engine.ts";
import { searchInduction } from "../engines/induction/engine.ts";
import { climb } from "../engines/random/climb.ts";
import { searchSmt } from "../engines/smt/engine.ts";
import { smtScope } from "../engines/smt/routes.ts";
import type { Scenario } from "../formats/instance-file.ts";
import { solverVersion } from "../logic/solver.ts";
import { type Instance, instanceOf } from "../model/instance.ts";
import { makespan, totalCompletionTime } from "../model/schedule.ts";
import { runsOfH, type TieRule } from "../model/ties.ts";
import { validated } from "../model/validate.ts";
import { Exact } from "../numbers/exact.ts";
import { makespanOptimum } from "../optimum/bounds.ts";
import { afterNodes, optimalTct } from "../optimum/total.ts";
import { breather } from "../work/breathe.ts";
import { type Session, withSession } from "../work/session.ts";
import { boundsOf, type SearchOptions, type Settings, settingsOf } from "./options.ts";

export type Objective = "makespan" | "tct";

/** H's worst ratio over at most `jobs` jobs lies in [lower, upper]. The witness attains `lower` as ε → 0. */
export interface WorstRatio {
  readonly jobs: number;
  readonly lower: Exact;
  readonly upper?: Exact;
  readonly witness: Scenario;
}

export interface WorstResult extends WorstRatio {
  readonly measure: Objective;
  readonly scope: string;
  readonly sizes: readonly WorstRatio[];
  /** Why the search stopped early, if it did. */
  readonly reason?: string;
}

type Best = Pick<WorstRatio, "lower" | "witness">;

const PAPERS_BOUND = Exact.of(25, 16);
const MAX_CLIMBED_JOBS = 300;

/** H's worst ratio for each size, with witnesses. */
export async function worst(measure: Objective, options: SearchOptions = {}): Promise<WorstResult> {
  if (measure !== "makespan" && measure !== "tct") {
    throw new InputError("the measure must be makespan or tct");
  }
  const settings = settingsOf(options);
  const { engine, maxJobs, model, repeat, ties, grid } = settings;
  const problemAt = (ratio: Exact): Problem =>
    problemFrom({ claim: ratioClaim(measure, ratio), model, repeat, ties });
  const problem = problemAt(Exact.ONE);
  if (engine === "induction") throw new InputError("worst needs --engine smt, exhaustive or random");
  if (engine === "smt" && !settings.queue) solverVersion(settings.solver);
  if (engine === "random" && (problem.model.name !== "setup" || maxJobs > MAX_CLIMBED_JOBS)) {
    throw new InputError(
      `the local search covers --model setup, with --max-jobs at most ${MAX_CLIMBED_JOBS}`,
    );
  }

  const single =
    engine === "exhaustive"
      ? instanceOf(grid.setup, [[0, grid.maxP]], problem.model)
      : instanceOf(1, [[0, 1]], problem.model);
  let record: Best = { lower: Exact.ONE, witness: { instance: single } };
  let ceiling: Exact | undefined;
  const sizes: WorstRatio[] = [];

  /** Raises the record if the instance beats it. */
  function offer(instance: Instance, nodes: number): boolean {
    const measured = measureRatio(measure, instance, problem.ties, nodes);
    if (!record.lower.lt(measured.lower)) return false;
    record = measured;
    return true;
  }

  /** Claims the record as a bound, and takes each counterexample as the next record, until the bound holds. */
  async function settle(jobs: number, session: Session): Promise<void> {
    while (!ceiling?.eq(record.lower)) {
      const search = { ...settings, ...session, firstSize: jobs, maxJobs: jobs, extreme: true };
      const finding: Finding = await (engine === "smt" ? searchSmt : searchExhaustive)(
        problemAt(record.lower),
        search,
      );
      if (finding.verdict === "holds") return;
      if (finding.verdict === "unknown") throw new Unfinished(finding.reason);
      if (!offer(finding.found.instance, FULL_EFFORT.nodes)) {
        throw new Unfinished("a witness could not be confirmed by the plain simulator");
      }
    }
  }

  async function explore(jobs: number, { signal }: Session): Promise<void> {
    settings.onProgress?.({ stage: "local search", done: jobs, total: maxJobs });
    const options = {
      measure,
      jobs,
      seed: settings.seed,
      preemptOnTies: problem.ties !== "keep",
      breathe: breather(signal),
    };
    for await (const instance of climb(options)) offer(instance, 2000);
  }

  const identity = { ...dataOf(problem), claim: `worst ${measure}`, ...boundsOf(settings) };
  const reason = await withSession(identity, settings, async (session) => {
    try {
      if (engine === "smt") {
        const { verdict } = await searchInduction(problemAt(PAPERS_BOUND), { signal: session.signal });
        if (verdict === "holds") ceiling = PAPERS_BOUND;
      }
      for (const jobs of sizesFor(settings)) {
        await (engine === "random" ? explore : settle)(jobs, session);
        sizes.push({ jobs, ...record, upper: engine === "random" ? undefined : record.lower });
      }
      return undefined;
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error;
      sizes.push({ jobs: maxJobs, ...record, upper: ceiling });
      return error.message;
    }
  });
  return { measure, scope: scopeOf(problem, settings), ...sizes[sizes.length - 1], sizes, reason };
}

function scopeOf(problem: Problem, { engine, maxJobs, grid, seed }: Settings): string {
  if (engine === "random") {
    return `local search with at most ${plural(maxJobs, "job")}, seed ${seed}: lower bounds only`;
  }
  return engine === "smt" ? smtScope(maxJobs) : exhaustiveScope(problem, grid, maxJobs);
}

/** Every size; for the local search, the largest and then smaller ones in steps of about two thirds. */
function sizesFor({ engine, maxJobs }: Pick<Settings, "engine" | "maxJobs">): number[] {
  if (engine !== "random") return Array.from({ length: maxJobs }, (_, index) => index + 1);
  return [...(maxJobs > 3 ? sizesFor({ engine, maxJobs: Math.ceil((2 * maxJobs) / 3) }) : []), maxJobs];
}

/** The ratio, in the limit, of H's worst run to a real schedule. Both pass the validator. */
function measureRatio(measure: Objective, instance: Instance, rule: TieRule, nodes: number): Best {
  const cost = measure === "tct" ? totalCompletionTime : makespan;
  const rival =
    measure === "tct" ? optimalTct(instance, afterNodes(nodes)).schedule : makespanOptimum(instance);
  const least = cost(validated(instance, rival)).limit;

  let record: Best = { lower: Exact.ZERO, witness: { instance } };
  let runs = 0;
  for (const { schedule, choices } of runsOfH(instance, rule)) {
    const lower = least.sign > 0 ? cost(validated(instance, schedule)).limit.over(least) : Exact.ONE;
    if (record.lower.lt(lower)) {
      record = { lower, witness: { instance, ties: rule === "any" ? choices : rule } };
    }
    if (++runs * instance.jobs.length > nodes) break;
  }
  return record;
}
