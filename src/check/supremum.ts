import type { Scenario, Ties } from "../formats/instance-file.ts";
import { InputError, Unfinished } from "../kernel/basics/errors.ts";
import { plural } from "../kernel/basics/plural.ts";
import { Exact } from "../kernel/numbers/exact.ts";
import type { Problem } from "../meaning/claims/problem.ts";
import { shapeOf } from "../meaning/claims/shape.ts";
import { measuredIn, unknownsIn } from "../meaning/claims/syntax.ts";
import { instanceOf } from "../meaning/model/instance.ts";
import type { Run } from "../meaning/model/ties.ts";
import { searchExhaustive } from "../search/exhaustive/engine.ts";
import { searchInduction } from "../search/induction/engine.ts";
import { climbRatio } from "../search/random/climb.ts";
import { badFamilies } from "../search/random/drafts.ts";
import { FULL_EFFORT } from "../search/replay/judge.ts";
import { exceeds, type Family, type Measured, measureRatio } from "../search/replay/measure-ratio.ts";
import type { Ratio } from "../search/replay/ratio.ts";
import { searchSmt } from "../search/smt/engine.ts";
import { breather } from "../work/breathe.ts";
import type { Session } from "../work/session.ts";
import type { Settings } from "./options.ts";

export type Witness = Scenario & Family;

/** The supremum over at most `jobs` jobs lies in [lower, upper]. The witness attains `lower` as ε → 0. */
export interface WorstRatio {
  readonly jobs: number;
  readonly lower: Exact;
  readonly upper?: Exact;
  /** If so, there is no `upper`, and the ratio on the witness passes every bound as ε → 0. */
  readonly unbounded: boolean;
  readonly witness: Witness;
}

export interface Supremum {
  /** Sizes at which no instance has a ratio are left out. */
  readonly sizes: readonly WorstRatio[];
  /** Why the search stopped early, if it did. */
  readonly reason?: string;
}

const PAPERS_BOUND = Exact.of(25, 16);
const MAX_CLIMBED_JOBS = 300;
/** Nodes for the optimum of a witness that is only a guess. Its ratio is a true lower bound whatever the effort. */
const GUESS_NODES = 2000;

/** The worst ratio at each size. `hints` are families that may be bad for it, such as a similar rule's witnesses. */
export async function supremum(
  ratio: Ratio,
  settings: Settings,
  session: Session,
  hints: readonly Family[] = [],
): Promise<Supremum> {
  const { engine, maxJobs, grid } = settings;
  const { problem } = ratio;
  if (engine === "random") refuseUnclimbable(problem, maxJobs);

  let record: (Pick<Measured, "value"> & Omit<WorstRatio, "jobs" | "upper">) | undefined;
  let ceiling: Exact | undefined;
  let guarded = false;
  const sizes: WorstRatio[] = [];

  /** Raises the record if the family beats it. */
  function offer(family: Family, nodes: number): boolean {
    const measured = measureRatio(ratio, family, { nodes, runs: nodes / family.instance.jobs.length });
    if (!measured || !exceeds(measured.value, record?.value)) return false;
    const { value } = measured;
    const lower = value === "unbounded" ? (record?.lower ?? Exact.ZERO) : value;
    record = {
      value,
      lower,
      unbounded: value === "unbounded",
      witness: witnessOf(problem, family, measured),
    };
    return true;
  }

  /** Claims the record as a bound, and takes each counterexample as the next record, until the bound holds. */
  async function settle(jobs: number): Promise<void> {
    while (!record?.unbounded && !(record && ceiling?.eq(record.lower))) {
      const bound = record?.lower;
      const search = {
        ...settings,
        ...session,
        firstSize: jobs,
        maxJobs: jobs,
        extreme: bound && { ratio, bound },
      };
      const claim = bound ? ratio.atMost(bound, guarded) : ratio.neverDefined();
      const finding = await (engine === "smt" ? searchSmt : searchExhaustive)(claim, search);
      if (finding.verdict === "holds") return;
      if (finding.verdict === "unknown") throw new Unfinished(finding.reason);
      if (offer(finding.found, FULL_EFFORT.nodes)) continue;
      // The plain claim gets the engines' shortcuts, so B > 0 is added only once an instance without it turns up.
      if (guarded || !bound) throw new Unfinished("a witness could not be confirmed by the plain simulator");
      guarded = true;
    }
  }

  async function explore(jobs: number): Promise<void> {
    settings.onProgress?.({ stage: "local search", done: jobs, total: maxJobs });
    const starts = [...sizes.map(({ witness }) => witness), ...hints].flatMap(({ instance }) =>
      instance.jobs.length <= jobs ? instance : [],
    );
    if (record?.unbounded) return;
    // A family can be at its worst with fewer jobs than are allowed, as Table 1 is with ten, and its shorter twin with six.
    const lengths = ratio.named ? new Set([6, 10, jobs].filter((length) => length <= jobs)) : [];
    for (const length of lengths) {
      for (const instance of badFamilies(problem, length)) offer({ instance }, GUESS_NODES);
    }
    for await (const instance of climbRatio(problem, {
      jobs,
      seed: settings.seed,
      starts,
      breathe: breather(session.signal),
    })) {
      offer({ instance }, GUESS_NODES);
    }
  }

  function note(jobs: number, upper?: Exact): void {
    if (!record) return;
    const { lower, unbounded, witness } = record;
    sizes.push({ jobs, lower, upper: unbounded ? undefined : upper, unbounded, witness });
  }

  if (!problem.claim.other) {
    const [setup, processing] = engine === "exhaustive" ? [grid.setup, grid.maxP] : [1, 1];
    offer({ instance: instanceOf(setup, [[0, processing]], problem.model) }, GUESS_NODES);
  }
  try {
    if (engine === "smt" && (await isProved(ratio.atMost(PAPERS_BOUND, false), session)))
      ceiling = PAPERS_BOUND;
    for (const jobs of sizesFor(settings)) {
      for (const hint of hints) if (hint.instance.jobs.length <= jobs) offer(hint, GUESS_NODES);
      if (engine === "smt" && deservesGuess(problem, jobs)) await explore(jobs);
      await (engine === "random" ? explore : settle)(jobs);
      note(jobs, engine === "random" ? undefined : record?.lower);
    }
    return { sizes };
  } catch (error) {
    if (!(error instanceof Unfinished)) throw error;
    note(maxJobs, ceiling);
    return { sizes, reason: error.message };
  }
}

/** The paper's theorems cap H's two ratios at every size, so a search that reaches the cap can stop. */
async function isProved(problem: Problem, { signal }: Session): Promise<boolean> {
  if (problem.model.name !== "setup" || !shapeOf(problem.claim)) return false;
  return (await searchInduction(problem, { signal })).verdict === "holds";
}

function isClimbable({ claim }: Problem): boolean {
  const conclusion = claim.body.kind === "implies" ? claim.body.conclusion : claim.body;
  return !claim.other && !unknownsIn(conclusion).some((unknown) => "parts" in unknown);
}

/** On totals of 5 jobs or more, each record costs the solver far longer than a local search takes to guess the best. */
function deservesGuess(problem: Problem, jobs: number): boolean {
  return (
    jobs >= 5 && isClimbable(problem) && measuredIn(problem.claim).some(({ measure }) => measure === "tct")
  );
}

function refuseUnclimbable(problem: Problem, maxJobs: number): void {
  if (maxJobs > MAX_CLIMBED_JOBS)
    throw new InputError(`the local search covers at most ${plural(MAX_CLIMBED_JOBS, "job")}`);
  if (!isClimbable(problem)) {
    throw new InputError(
      "the local search takes a ratio of plain sums on one instance; use --engine smt or exhaustive",
    );
  }
}

function witnessOf(
  { ties }: Problem,
  { instance, subset, variant, growing }: Family,
  { runs }: Measured,
): Witness {
  const tiesOf = ({ choices }: Run): Ties => (ties === "any" ? choices : ties);
  return {
    instance,
    ties: tiesOf(runs.all),
    ...(subset && { subset, subsetTies: tiesOf(runs.other) }),
    ...(variant && { variant, variantTies: tiesOf(runs.other) }),
    ...(growing && { growing }),
  };
}

/** Every size; for the local search, the largest and then smaller ones in steps of about two thirds. */
function sizesFor({ engine, maxJobs }: Pick<Settings, "engine" | "maxJobs">): number[] {
  if (engine !== "random") return Array.from({ length: maxJobs }, (_, index) => index + 1);
  return [...(maxJobs > 3 ? sizesFor({ engine, maxJobs: Math.ceil((2 * maxJobs) / 3) }) : []), maxJobs];
}
