import { InputError } from "../../kernel/basics/errors.ts";
import { plural } from "../../kernel/basics/plural.ts";
import { ground } from "../../meaning/claims/ground.ts";
import { type Problem, subsetsFor } from "../../meaning/claims/problem.ts";
import { isSearched } from "../../meaning/claims/quantities.ts";
import { measuredIn } from "../../meaning/claims/syntax.ts";
import { dangersOf, MAX_ORDERED_JOBS, type Optimum } from "./optimum.ts";
import type { Route } from "./queries.ts";
import { shortcutFor } from "./shortcuts.ts";

/** Each subset, and each order of a variant's releases, takes a query of its own. */
const MAX_JOBS = { none: 30, shorter: 30, subsets: 14, earlier: 7 };

export function smtScope(jobs: number): string {
  return `all real instances with at most ${plural(jobs, "job")}`;
}

/** The routes that are sound for this claim, cheapest first. */
export function routesFor(problem: Problem, maxJobs: number): Route[] {
  const { claim } = problem;
  const limit = MAX_JOBS[claim.other?.kind ?? "none"];
  if (maxJobs > limit) {
    throw new InputError(`--max-jobs is at most ${limit} for this claim under --engine smt`);
  }
  if (!measuredIn(claim).some(isSearched)) return ["direct"];
  return shortcutFor(problem)?.kind === "tct" ? ["positions", "direct", "rival"] : ["direct", "rival"];
}

/** An optimum that even the last route only bounds from above, so that its `sat` may be no counterexample. */
export function looseOptimum({ claim }: Problem, jobs: number): Optimum | undefined {
  const claims = [...subsetsFor(claim, jobs)].map((subset) => ground(claim, { jobs, subset }));
  const bounded = jobs > MAX_ORDERED_JOBS ? (["OPT", "NOPT"] as const) : (["OPT"] as const);
  return bounded.find((by) => claims.some((one) => dangersOf(one, by).large));
}
