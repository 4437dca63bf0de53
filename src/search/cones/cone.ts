import type { Deciding } from "../../kernel/numbers/arithmetic.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { type JobSet, quantityIn } from "../../meaning/claims/quantities.ts";
import type { Sum } from "../../meaning/claims/sides.ts";
import type { Aim } from "./aim.ts";
import { costOf, type Plan } from "./plan.ts";
import { jobsOf, mapPoint, type Point, variedIn } from "./point.ts";
import { type Traced, traceIn, type Wall } from "./trace.ts";
import { meaningsIn, viewOfJobs } from "./view.ts";

/** The schedule that stands in for an optimum. */
export type Rivals<V> = (set: JobSet, by: "OPT" | "NOPT") => Plan<V>;

/**
 * The cases on which every schedule that an aim measures makes the same decisions as on one given case.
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

export function coneOf<V>(
  problem: Problem,
  values: Deciding<V>,
  given: Point<V>,
  rivals: Rivals<V>,
  aim: Aim,
): Cone<V> {
  const trace = traceIn(values);
  const point = mapPoint(problem, given, trace.variable);
  const meanings = meaningsIn(problem, trace);
  const zero = trace.constant(Exact.ZERO);

  function viewOf(set: JobSet) {
    const jobs = jobsOf(problem, point, set);
    const costs = new Map<string, Traced<V>>();
    const rival = (by: "OPT" | "NOPT"): Traced<V> => {
      // How long the rival runs a piece before it preempts is free too.
      const plan = (): Plan<Traced<V>> =>
        rivals(set, by).map(({ job, work }) =>
          work === undefined ? { job } : { job, work: trace.variable(work) },
        );
      const cost = costs.get(by) ?? costOf(plan(), jobs, problem.model, trace);
      costs.set(by, cost);
      return cost;
    };
    return viewOfJobs(trace, point.setup, jobs, (rule) => meanings(rule, point.preemptsOnTies[set]), rival);
  }
  const views = { all: viewOf("all"), other: viewOf("other") };
  const traced = ({ constant, terms }: Sum): Traced<V> =>
    terms.reduce(
      (sum, [factor, quantity]) =>
        trace.plus(sum, trace.scaling(factor)(quantityIn(quantity, views[quantity.of], trace))),
      trace.constant(constant),
    );

  const [norm, ...gains] = [aim.norm, ...aim.gains].map(traced);
  const required = aim.required.map(({ sum, strict }) => ({ low: zero, high: traced(sum), strict }));
  const field = variedIn(problem);
  for (const job of point.jobs) {
    if (field && job.varied) required.push({ low: job.varied, high: job[field], strict: false });
    // A job with no processing makes an odd example, so none is introduced.
    for (const high of field === "processing" && job.varied
      ? [job.processing, job.varied]
      : [job.processing]) {
      if (values.below(zero.value, high.value, true)) required.push({ low: zero, high, strict: true });
    }
  }
  return { point, variables: trace.variables.length, walls: [...trace.walls, ...required], gains, norm };
}
