import { and, le } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import type { Script } from "../../kernel/logic/script.ts";
import { atomsOf, type Ground } from "../../meaning/claims/ground.ts";
import type { JobSet } from "../../meaning/claims/quantities.ts";
import type { Model } from "../../meaning/model/models.ts";
import { encodeRival, encodeUnbrokenRival } from "./rival.ts";
import type { SymbolicJob } from "./symbolic.ts";

export type Optimum = "OPT" | "NOPT";

/** The most jobs whose orders are all written out. */
export const MAX_ORDERED_JOBS = 6;

/** In which directions an optimum can move a claim towards being false. */
export interface Dangers {
  readonly small: boolean;
  readonly large: boolean;
}

/** A ground claim has no negations, so the signs of the coefficients tell. Without `of`, both sets count. */
export function dangersOf(claim: Ground, by: Optimum, of?: JobSet): Dangers {
  const signs = atomsOf(claim).flatMap(({ slack }) =>
    slack.terms.flatMap(([factor, quantity]) =>
      quantity.by === by && quantity.of === (of ?? quantity.of) ? factor.sign : [],
    ),
  );
  return { small: signs.includes(1), large: signs.includes(-1) };
}

interface Bounds {
  /** Sorted by release. */
  readonly jobs: readonly SymbolicJob[];
  readonly model: Model;
  readonly srpt: Linear;
  readonly rival: boolean;
  readonly dangers: Dangers;
  /** The totals of some rules, which are totals of feasible schedules. */
  ofRules(): Linear[];
}

/**
 * A term for an optimal total completion time. It can always be as dangerous to the claim as the true
 * value, so `unsat` is sound. With `rival` it can be no more so, except that `tct(OPT)` can be too large.
 */
export function encodeOptimum(script: Script, tag: string, by: Optimum, bounds: Bounds): Linear {
  const { jobs, model, srpt, rival, dangers } = bounds;
  let floor = srpt;
  if (rival && (dangers.small || !dangers.large)) {
    floor = by === "OPT" ? encodeRival(script, tag, jobs, model) : encodeUnbrokenRival(script, tag, jobs);
  }
  if (!dangers.large) return floor;

  const total = script.real(`${tag}_total`);
  const ceilings = [
    ...(by === "OPT" ? bounds.ofRules() : []),
    ...(jobs.length <= MAX_ORDERED_JOBS ? totalsOfOrders(script, `${tag}_order`, jobs) : []),
  ];
  script.assert(
    and(le(floor, total), ...ceilings.map((ceiling) => le(total, ceiling))),
    `tct(${by}) is at most the total of each of these schedules.`,
  );
  return total;
}

/** The total completion time of the jobs in each order, with each as early as it can be after `free`. */
function totalsOfOrders(script: Script, tag: string, jobs: readonly SymbolicJob[], free?: Linear): Linear[] {
  if (jobs.length === 0) return [Linear.ZERO];
  return jobs.flatMap((job) => {
    const name = `${tag}_${job.number}`;
    const end = job.size.plus(free ? script.max(name, free, job.release) : job.release);
    const rest = jobs.filter((other) => other !== job);
    return totalsOfOrders(script, name, rest, end).map((total) => total.plus(end));
  });
}
