/** How the search picks and cuts its queries. No verdict rests on these choices. */

import { ground } from "../../meaning/claims/ground.ts";
import { subsetsFor } from "../../meaning/claims/others.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { cubeDepth } from "../../theories/smt/cubes.ts";
import { dangersOf, MAX_ORDERED_JOBS, type Optimum } from "../../theories/smt/optimum.ts";
import type { Query } from "../../theories/smt/queries.ts";
import { shortcutFor } from "../../theories/smt/shortcuts.ts";

/** An optimum that even the last route only bounds from above, so that its `sat` may be no counterexample. */
export function looseOptimum({ claim }: Problem, jobs: number): Optimum | undefined {
  const claims = [...subsetsFor(claim, jobs)].map((subset) => ground(claim, { jobs, subset }));
  const bounded = jobs > MAX_ORDERED_JOBS ? (["OPT", "NOPT"] as const) : (["OPT"] as const);
  return bounded.find((by) => claims.some((one) => dangersOf(one, by).large));
}

/** Whether the query is cut into cubes if it proves hard. The other shortcuts leave many small queries already. */
export function isDivisible(problem: Problem, { jobs, route, plain }: Query): boolean {
  const kind = shortcutFor(problem)?.kind ?? "tct";
  return !plain && kind === "tct" && route !== "positions" && cubeDepth(problem, jobs) > 0;
}

/** Each cube of a large query is costly even to set up, so such a query is given longer before it is cut. */
export function patienceAt(jobs: number): number {
  return 2 ** Math.min(Math.max(0, jobs - 6), 3);
}
