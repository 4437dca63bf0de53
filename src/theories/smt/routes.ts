import { OutOfReach } from "../../kernel/basics/errors.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { isSearched } from "../../meaning/claims/quantities.ts";
import { measuredIn } from "../../meaning/claims/syntax.ts";
import type { Route } from "./queries.ts";
import { shortcutFor } from "./shortcuts.ts";

/** Each subset, and each order of a variant's releases, takes a query of its own. */
const MAX_JOBS = { none: 30, shorter: 30, subsets: 14, earlier: 7 };

/** The routes that are sound for this claim, cheapest first. */
export function routesFor(problem: Problem, maxJobs: number): Route[] {
  const { claim } = problem;
  const limit = MAX_JOBS[claim.other?.kind ?? "none"];
  if (maxJobs > limit) {
    throw new OutOfReach(`--max-jobs is at most ${limit} for this claim under --engine smt`);
  }
  if (!measuredIn(claim).some(isSearched)) return ["direct"];
  return shortcutFor(problem)?.kind === "tct" ? ["positions", "direct", "rival"] : ["direct", "rival"];
}
