import { InputError } from "../../basics/errors.ts";
import { plural } from "../../basics/plural.ts";
import { atomsOf, ground } from "../../claims/ground.ts";
import type { Problem } from "../../claims/problem.ts";
import { hasSubsets, measuresIn } from "../../claims/syntax.ts";
import { type Route, shortcutFor } from "./queries.ts";

const MAX_JOBS = 30;
const MAX_JOBS_WITH_SUBSETS = 14;

export function smtScope(jobs: number): string {
  return `all real instances with at most ${plural(jobs, "job")}`;
}

/** The routes that are sound for this claim, cheapest first. Refuses what SMT cannot treat. */
export function routesFor(problem: Problem, maxJobs: number): Route[] {
  const { claim } = problem;
  if (claim.other && !hasSubsets(claim)) throw new InputError("--engine smt does not cover variants");
  const limit = hasSubsets(claim) ? MAX_JOBS_WITH_SUBSETS : MAX_JOBS;
  if (maxJobs > limit) {
    throw new InputError(`--max-jobs is at most ${limit} for this claim under --engine smt`);
  }
  if (!measuresIn(claim).has("tct.OPT")) return ["direct"];

  for (let all = 1; all <= maxJobs; all++) {
    for (let subset = 1; subset <= (hasSubsets(claim) ? all : 1); subset++) {
      for (const { slack, origin } of atomsOf(
        ground(claim, { jobs: all, subset: [...Array(subset).keys()] }),
      )) {
        if (!slack.terms.some(([factor, { by }]) => by === "OPT" && factor.sign < 0)) continue;
        throw new InputError(
          `"${origin.text}" can fail because tct(OPT) is large, which no single competing schedule shows; ` +
            "use --engine exhaustive or --engine random, which compute the optimum",
        );
      }
    }
  }
  return shortcutFor(problem)?.kind === "tct" ? ["positions", "direct", "rival"] : ["direct", "rival"];
}
