import type { Deciding } from "../../kernel/numbers/arithmetic.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { type JobSet, quantityIn } from "../../meaning/claims/quantities.ts";
import type { Side } from "../../meaning/claims/sides.ts";
import type { RunView } from "../../meaning/claims/view.ts";
import type { JobTimes } from "../../meaning/model/instance.ts";
import type { Ties } from "../../meaning/model/ties.ts";
import type { Meaning } from "../../meaning/rules/meaning.ts";
import type { Objective, OptimumKey } from "./objective.ts";
import { jobsOf, mapPoint, type Point, variedIn } from "./point.ts";
import { costOf, type Rivals } from "./sequence.ts";
import { type Trace, type Traced, type TracedTruth, traceIn, type Wall } from "./trace.ts";
import { type Meanings, meaningsIn, viewOfJobs } from "./view.ts";

/**
 * The cases on which every schedule that an objective measures makes the same decisions as on one given case.
 * They form a convex cone, once the unit of time is a variable too, and on it every quantity is linear.
 */
export interface Cone<V = unknown> {
  /** The given case. Each of its numbers is a variable, and none may be negative. */
  readonly point: Point<Traced<V>>;
  readonly variables: number;
  readonly walls: readonly Wall[];
  readonly gains: readonly Traced<V>[];
  readonly norm: Traced<V>;
}

/** Finds the cones of a problem's cases, whose numbers are those of `values`. */
export class ConeTracer<V> {
  private readonly trace: Trace<V>;
  private readonly meanings: Meanings<Traced<V>, TracedTruth>;

  constructor(
    private readonly problem: Problem,
    private readonly values: Deciding<V>,
  ) {
    this.trace = traceIn(values);
    this.meanings = meaningsIn(problem, this.trace);
  }

  coneOf(given: Point<V>, rivals: Rivals<V>, objective: Objective): Cone<V> {
    const { problem, trace } = this;
    trace.restart();
    const point = mapPoint(problem, given, trace.variable);
    const totals = new Map<OptimumKey, Traced<V>>();

    const viewOf = (set: JobSet): RunView<Traced<V>, TracedTruth> => {
      const jobs = jobsOf(problem, point, set);
      const optimum = (by: "OPT" | "NOPT"): Traced<V> => {
        const key = `${set} ${by}` as const;
        const total = totals.get(key) ?? this.optimumOf(key, jobs, rivals, objective);
        totals.set(key, total);
        return total;
      };
      return viewOfJobs(trace, point.setup, jobs, (rule) => this.meaningOf(rule, point.ties[set]), optimum);
    };
    const all = viewOf("all");
    // The jobs keep their order of release, even where no schedule looks at it.
    void all.arrivals;
    const views = { all, other: problem.claim.other ? viewOf("other") : all };

    const traced = (side: Side): Traced<V> =>
      "pick" in side
        ? side.parts.map(traced).reduce((a, b) => trace[side.pick](a, b))
        : side.terms.reduce(
            (sum, [factor, quantity]) =>
              trace.plus(sum, trace.scaling(factor)(quantityIn(quantity, views[quantity.of], trace))),
            trace.constant(side.constant),
          );
    const zero = trace.constant(Exact.ZERO);
    const [norm, ...gains] = [objective.norm, ...objective.gains].map(traced);
    const required = objective.required.map(({ side, strict }) => ({
      low: zero,
      high: traced(side),
      strict,
    }));
    const walls = [...trace.walls, ...required, ...this.wallsOfJobs(point, zero)];
    return { point, variables: trace.variables.length, walls, gains, norm };
  }

  /** Where H's choices at ties are listed, it may go either way at one, so none of its decisions needs a strict wall. */
  private meaningOf(rule: string, ties: Ties): Meaning<Traced<V>, TracedTruth, number> {
    if (rule !== "H" || typeof ties === "string") return this.meanings(rule, ties);
    const [keeping, preempting] = [this.meanings(rule, "keep"), this.meanings(rule, "preempt")];
    let met = 0;
    return {
      ...keeping,
      preempts(moment) {
        const [strictly, weakly] = [keeping.preempts(moment), preempting.preempts(moment)];
        return strictly.holds || (weakly.holds && ties[met++] === "preempt") ? weakly : strictly;
      },
    };
  }

  /**
   * What stands for an optimum. One that is wanted small is the total of the best rival, whose work before each
   * preemption is free. One that is wanted large is a variable that no rival's total is below.
   */
  private optimumOf(
    key: OptimumKey,
    jobs: readonly JobTimes<Traced<V>>[],
    rivals: Rivals<V>,
    objective: Objective,
  ): Traced<V> {
    const { trace, values } = this;
    const { model } = this.problem;
    const sequences = rivals.get(key);
    if (!sequences) throw new Error(`no schedule stands for ${key}`);
    const best = (): Traced<V> => costOf(sequences[0], jobs, model, trace, (work) => trace.variable(work));
    if (!objective.large.has(key)) return best();

    // Either part of a maximum is a lower bound on it everywhere, so it takes no wall here.
    const fromBelow: Trace<V> = { ...trace, max: (a, b) => (values.inOrder(a.value, b.value) ? b : a) };
    const costs = sequences.map((sequence) =>
      costOf(sequence, jobs, model, fromBelow, (_, untilNext) => untilNext),
    );
    const total = trace.variable(costs.map(({ value }) => value).reduce((a, b) => values.min(a, b)));
    trace.walls.push(...costs.map((high) => ({ low: total, high, strict: false })));
    if (objective.small.has(key)) trace.walls.push({ low: best(), high: total, strict: false });
    return total;
  }

  /** A variant's times stay below the instance's. A job with no processing makes an odd example, so none is introduced. */
  private wallsOfJobs({ jobs }: Point<Traced<V>>, zero: Traced<V>): Wall[] {
    const field = variedIn(this.problem);
    const walls: Wall[] = [];
    const keepPositive = (high: Traced<V>): void => {
      if (this.values.below(zero.value, high.value, true)) walls.push({ low: zero, high, strict: true });
    };
    for (const job of jobs) {
      keepPositive(job.processing);
      if (!field || !job.varied) continue;
      walls.push({ low: job.varied, high: job[field], strict: false });
      if (field === "processing") keepPositive(job.varied);
    }
    return walls;
  }
}
