import { InputError, Unfinished } from "../kernel/basics/errors.ts";
import { plural } from "../kernel/basics/plural.ts";
import type { Exact } from "../kernel/numbers/exact.ts";
import { dataOf, type Problem, type ProblemData } from "../meaning/claims/problem.ts";
import { suitsCases } from "../search/cases/engine.ts";
import { exhaustiveScope } from "../search/exhaustive/engine.ts";
import { type Ratio, ratioFrom } from "../search/replay/ratio.ts";
import { solverVersion } from "../search/solver/solver.ts";
import { MAX_JOBS_BY_CASES } from "../theories/cases/theory.ts";
import { realScope } from "../theories/theory.ts";
import { isEarlierCheckpoint, type Session, withSession } from "../work/session.ts";
import { bracket } from "./bracket.ts";
import { refuseEmptyGrid } from "./grids.ts";
import {
  boundsOf,
  type EngineName,
  type SearchOptions,
  type Settings,
  settingsOf,
  validate,
} from "./options.ts";
import { type Supremum, supremum, type WorstRatio } from "./supremum.ts";
import { parseSweep } from "./sweep.ts";

export interface WorstOptions extends SearchOptions {
  /** NAME=FROM:TO:STEP: repeat the search for each of these values of a rule's parameter. */
  readonly sweep?: string;
}

/** The worst ratio at the largest size, for one value of the parameter. */
export interface SweptValue extends Omit<WorstRatio, "jobs"> {
  readonly value: Exact;
  /** False if the search for this value stopped early. */
  readonly finished: boolean;
}

/** Under a sweep, all but `sweep` is about the best value. */
export interface WorstResult<Measure extends string = string>
  extends WorstRatio,
    Supremum,
    Omit<ProblemData, "claim"> {
  readonly measure: Measure;
  /** The measure as A / B. */
  readonly ratio: string;
  readonly assume?: string;
  readonly scope: string;
  /** Set if `lower` and `upper` bracket the worst ratio over any number of jobs. */
  readonly anyNumberOfJobs?: true;
  /** The claim that `lower` is the worst. The witness meets it with equality as ε → 0. */
  readonly claim: string;
  readonly parameter?: string;
  readonly sweep?: readonly SweptValue[];
  /** The value with the least worst ratio, among those that were finished. */
  readonly best?: Exact;
}

/** The supremum of a ratio for each size, with witnesses. `measure` is "A / B", `makespan` or `tct`. */
export async function worst<Measure extends string>(
  measure: Measure,
  options: WorstOptions = {},
): Promise<WorstResult<Measure>> {
  const engine = options.engine ?? defaultEngine(String(measure), options);
  // Induction gives only the upper bound. The bounds on the search are those of the local search below it.
  const anyNumberOfJobs = engine === "induction";
  const settings = {
    ...settingsOf({ ...options, engine: anyNumberOfJobs ? "random" : engine }),
    orSmt: engine === "cases" && options.engine === undefined,
  };
  const sweep = options.sweep === undefined ? undefined : parseSweep(options.sweep);
  const sets = sweep?.values.map((value) => ({ ...settings.set, [sweep.parameter]: value })) ?? [
    settings.set,
  ];
  const ratios = sets.map((set) => ratioFrom(String(measure), { ...settings, set }));
  if (anyNumberOfJobs || (engine === "smt" && !settings.queue)) solverVersion(settings.solver);

  const { assume } = settings;
  const identity = {
    ...dataOf(ratios[0].problem),
    claim: `worst ${measure}`,
    ...boundsOf(settings),
    ...(assume && { assume }),
    ...(sweep && { sweep: options.sweep }),
  };
  const searches = await withSession(identity, settings, (session) =>
    searchEach(anyNumberOfJobs ? bracket : supremum, ratios, settings, session),
  );
  const found = searches.flatMap(({ sizes, reason }, index) => {
    const last = sizes.at(-1);
    return last ? { ...last, index, finished: reason === undefined } : [];
  });
  const reason = searches.find((search) => search.reason !== undefined)?.reason;
  if (found.length === 0) {
    if (assume && settings.engine === "exhaustive") await refuseEmptyGrid(ratios[0].problem, settings);
    if (reason !== undefined) throw new Unfinished(`no instance with a ratio was found: ${reason}`);
    throw new InputError(
      `no instance that was searched ${assume ? "meets --assume and " : ""}has a denominator above 0`,
      { advice: "raise --max-jobs" },
    );
  }

  const { index, finished, ...best } = found.reduce((a, b) => (isBetter(b, a) ? b : a));
  const ratio = ratios[index];
  return {
    measure,
    ratio: ratio.text,
    ...dataOf(ratio.atMost(best.lower, false)),
    ...(assume && { assume }),
    scope: anyNumberOfJobs ? bracketScope(settings) : scopeOf(ratio.problem, settings),
    ...(anyNumberOfJobs && { anyNumberOfJobs }),
    ...best,
    sizes: searches[index].sizes,
    reason,
    ...(sweep && {
      parameter: sweep.parameter,
      sweep: found.map(({ index: at, jobs: _, ...row }) => ({ value: sweep.values[at], ...row })),
      best: finished ? sweep.values[index] : undefined,
    }),
  };
}

/** The faster of SMT and cases. A choice of solver asks for SMT, and so does a checkpoint from before there was a choice. */
function defaultEngine(measure: string, options: WorstOptions): EngineName {
  const { solver, checkpoint, maxJobs = 0 } = options;
  validate(options);
  if (solver !== undefined || maxJobs > MAX_JOBS_BY_CASES || isEarlierCheckpoint(checkpoint)) return "smt";
  return suitsCases(ratioFrom(measure, options).problem) ? "cases" : "smt";
}

/** What is bad for one value of a parameter is often bad for the next, so each search starts from the last's witnesses. */
async function searchEach(
  search: typeof supremum,
  ratios: readonly Ratio[],
  settings: Settings,
  session: Session,
): Promise<Supremum[]> {
  const searches: Supremum[] = [];
  for (const ratio of ratios) {
    const hints = searches.at(-1)?.sizes.map(({ witness }) => witness);
    searches.push(await search(ratio, settings, session, hints));
    if (session.signal.aborted && searches.at(-1)?.reason !== undefined) break;
  }
  return searches;
}

function isBetter(a: Omit<SweptValue, "value">, b: Omit<SweptValue, "value">): boolean {
  if (a.finished !== b.finished) return a.finished;
  if (a.unbounded || b.unbounded) return b.unbounded && !a.unbounded;
  // Of two brackets, the one that is proved to be lower wins.
  return ((a.upper && b.upper && a.upper.compare(b.upper)) || a.lower.compare(b.lower)) < 0;
}

function bracketScope({ maxJobs, seed }: Settings): string {
  return `any number of jobs; the upper end by induction, the lower by local search with at most ${plural(maxJobs, "job")}, seed ${seed}`;
}

function scopeOf(problem: Problem, { engine, maxJobs, grid, seed }: Settings): string {
  if (engine === "random") {
    return `local search with at most ${plural(maxJobs, "job")}, seed ${seed}: lower bounds only`;
  }
  return engine === "exhaustive" ? exhaustiveScope(problem, grid, maxJobs) : realScope(maxJobs);
}
