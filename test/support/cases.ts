import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { searchCases } from "../../src/search/cases/engine.ts";
import { brief, inline } from "./search.ts";

/** "holds", "unknown", or the number of jobs in the counterexample, which the engine has replayed. */
export async function byCases(data, maxJobs, { plain } = {}) {
  return brief(await searchCases(problemFrom(data), { maxJobs, runner: inline, plain }));
}
