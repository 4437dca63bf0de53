import type { Deciding } from "../../kernel/numbers/arithmetic.ts";
import type { Case, Problem } from "../../meaning/claims/problem.ts";
import { type JobSet, quantityIn } from "../../meaning/claims/quantities.ts";
import type { RunView } from "../../meaning/claims/view.ts";
import type { Aim } from "../cones/aim.ts";
import { type Cone, coneOf, type Rivals } from "../cones/cone.ts";
import { ROUGHLY, UNIT } from "../cones/deciding.ts";
import { bestFamily } from "../cones/family.ts";
import { costOf, type Plan } from "../cones/plan.ts";
import { jobsOf, mapPoint, subsetOf } from "../cones/point.ts";
import { type Steered, steer } from "../cones/steer.ts";
import { SCALE } from "../cones/trace.ts";
import { type Meanings, meaningsIn, viewOfJobs } from "../cones/view.ts";
import { type Gauge, NOISE } from "./depth.ts";
import { type Draft, meanSize } from "./drafts.ts";
import { perFrame } from "./frames.ts";
import type { Appraisal, Goal } from "./goal.ts";
import { type Planner, quickPlanner, searchingPlanner } from "./rivals.ts";

export interface Spot extends Appraisal {
  readonly draft: Draft;
  readonly rivals: Rivals<number>;
}

/** Beyond this, rounding errors would pass for real differences. */
const LONGEST = 1e5 * UNIT;

/** A goal's score over all drafts, and the way uphill within one cone. */
export class Terrain {
  /** How many drafts were scored. */
  tried = 0;
  readonly meanings: Meanings<number>;
  private readonly goal: Goal;
  private readonly planners: Record<"quick" | "searching", Planner>;

  constructor(
    readonly problem: Problem,
    goal: Goal,
  ) {
    this.goal = perFrame(problem.claim, goal);
    this.meanings = meaningsIn(problem, ROUGHLY);
    this.planners = { quick: quickPlanner(problem), searching: searchingPlanner(problem) };
  }

  /** How many steps to take, where `steps` would do if no step had to search for an optimum. */
  affordable(steps: number, jobs: number): number {
    return this.goal({ jobs }).likesGreatOptimum ? Math.ceil(steps / jobs) : steps;
  }

  /** Undefined if the draft scores below `floor`. */
  spot(draft: Draft, floor = Number.NEGATIVE_INFINITY): Spot | undefined {
    const { problem } = this;
    const subset = subsetOf(problem, draft);
    const tooLong = draft.jobs.some((job) => !(job.release + job.setup + job.processing < LONGEST));
    if (tooLong || subset?.length === 0 || draft.jobs.length === 0) return undefined;
    this.tried++;
    const target = this.goal({ jobs: draft.jobs.length, subset });
    const planner = this.planners[target.likesGreatOptimum ? "searching" : "quick"];

    // SRPT is cheaper than any rival and never costs more, so a draft that fails against it is dropped at once.
    let [hopeful, hoped] = [!target.likesGreatOptimum, false];
    const views: Partial<Record<JobSet, RunView<number>>> = {};
    const plans: Record<string, Plan<number>> = {};
    const rivals: Rivals<number> = (set, by) => (plans[set + by] ??= planner(viewOf(set), by));
    const viewOf = (set: JobSet): RunView<number> =>
      (views[set] ??= viewOfJobs(
        ROUGHLY,
        draft.setup,
        jobsOf(problem, draft, set),
        (rule) => this.meanings(rule, draft.preemptsOnTies[set]),
        (by) => {
          hoped = hopeful;
          const view = viewOf(set);
          return hopeful ? view.total("SRPT") : costOf(rivals(set, by), view.jobs, problem.model, ROUGHLY);
        },
      ));
    const gauge: Gauge = (quantity) => quantityIn(quantity, viewOf(quantity.of), ROUGHLY);

    let appraisal = target.appraise(gauge);
    hopeful = false;
    if (hoped && appraisal.score >= floor) appraisal = target.appraise(gauge);
    return appraisal.score >= floor
      ? { score: appraisal.score, aims: appraisal.aims, draft, rivals }
      : undefined;
  }

  /** The best spot of the same cone, if that is no worse. */
  polish(spot: Spot, values: Deciding<number> = ROUGHLY): Spot {
    for (const aim of spot.aims()) {
      const { cone, steered } = this.program(spot, aim, values);
      if (!steered) continue;
      const found = mapPoint(this.problem, cone.point, ({ variable = SCALE }) =>
        Math.max(0, steered.values[variable]),
      );
      const mean = meanSize(found);
      const factor =
        steered.scaleFree && mean > 0.5 ? Math.max(1, UNIT / mean) : UNIT / steered.values[SCALE];
      const draft = mapPoint(this.problem, found, (time) => time * factor);
      // A smaller scale makes each step count for more, which may cost a little, but not a violation.
      const floor = spot.score > 0 ? Math.max(spot.score - NOISE, Number.MIN_VALUE) : spot.score - NOISE;
      return this.spot(draft, floor) ?? spot;
    }
    return spot;
  }

  /** The best family in ε of the spot's cone, found exactly. It has yet to be replayed. */
  family(spot: Spot): Case | undefined {
    const [aim] = spot.aims();
    if (!aim) return undefined;
    const { cone, size, steered } = this.program(spot, aim, ROUGHLY);
    return steered && bestFamily(this.problem, cone, size, steered);
  }

  private program(
    spot: Spot,
    aim: Aim,
    values: Deciding<number>,
  ): { cone: Cone; size: number; steered?: Steered } {
    const cone = coneOf(this.problem, values, spot.draft, spot.rivals, aim);
    const size = cone.norm.value;
    return {
      cone,
      size,
      steered: size > 1 ? steer(cone, size, (size * UNIT) / Math.max(UNIT, meanSize(spot.draft))) : undefined,
    };
  }
}
