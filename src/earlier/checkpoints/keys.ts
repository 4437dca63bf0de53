import { CATALOGUE } from "../../meaning/claims/catalogue.ts";
import { type ProblemData, problemFrom } from "../../meaning/claims/problem.ts";
import { readingsDiffer } from "../certificates/encoding-1/omission.ts";

/** The problem as a checkpoint names it. A catalogued claim keeps the text under which it was first stored. */
export function storedAs(problem: ProblemData): ProblemData {
  const stored = CATALOGUE.find(({ claim }) => claim === problem.claim)?.storedAs;
  return stored === undefined ? problem : { ...problem, claim: stored };
}

const known = new Map<string, boolean>();

/**
 * The problem as it enters the key of a unit of work on this many jobs. A checkpoint may hold units that
 * left missing completions out. Where that is another reading of the claim, the key differs from theirs.
 */
export function unitIdentity(problem: ProblemData, jobs: number): object {
  const stored = storedAs(problem);
  if (stored !== problem) return stored;
  const key = `${jobs} ${problem.claim}`;
  const differs = known.get(key) ?? readingsDiffer(problemFrom(problem).claim, jobs);
  if (known.size > 1000) known.clear();
  known.set(key, differs);
  return differs ? { ...problem, logic: "three-valued" } : problem;
}
