import { InputError, Unfinished } from "../../basics/errors.ts";
import { plural } from "../../basics/plural.ts";
import { judge } from "../../claims/judge.ts";
import type { Problem } from "../../claims/problem.ts";
import { hasSubsets } from "../../claims/syntax.ts";
import { type Finding, type Search, sizeBySize } from "../engine.ts";
import { automatonBytes } from "./automata.ts";
import { searchEnumerated } from "./enumerated.ts";
import { survivesWideGaps } from "./gaps.ts";
import { type Grid, instanceCount, Kinds, MAX_GRID_JOBS } from "./grid.ts";
import { type Covered, searchMerged } from "./merged.ts";
import { refuseOverflow, Sieve } from "./sieve.ts";

export interface ExhaustiveSearch extends Search {
  readonly grid: Grid;
  /** Megabytes for merged states. */
  readonly memory: number;
  /** Slower paths, as references: "sieved" does not merge, and "simulated" shares no work at all. */
  readonly plain?: "sieved" | "simulated";
}

const MAX_KINDS = 10_000;
const MAX_JOBS_WITH_SUBSETS = 16;

export function exhaustiveScope({ model }: Problem, grid: Grid, jobs: number): string {
  const setups = model.ownSetups ? `setups 0…${grid.setup}` : `s = ${grid.setup}`;
  const releases = grid.maxRelease === undefined ? "all release dates" : `releases up to ${grid.maxRelease}`;
  return `all integer instances with at most ${plural(jobs, "job")}, ${setups}, p in ${grid.minP}…${grid.maxP}, ${releases}, the earliest 0`;
}

/** Checks a claim on every integer instance of a grid. */
export async function searchExhaustive(problem: Problem, search: ExhaustiveSearch): Promise<Finding> {
  const { grid, runner, memory, plain, maxJobs } = search;
  refuseHugeBounds(problem, grid, maxJobs);
  const kinds = new Kinds(grid, problem.model).count;

  async function cover(jobs: number): Promise<Covered> {
    if (!plain && automatonBytes(problem, grid, jobs) < memory * 2 ** 19) {
      const covered = await searchMerged(problem, grid, jobs, runner, memory);
      // Merging compares H with the SRPT bound. Where that is too weak, each instance needs its optimum.
      if (!covered.found || judge(problem, covered.found) !== "holds") return covered;
    }
    return searchEnumerated(problem, grid, jobs, runner, plain === "simulated");
  }

  const instancesBySize: bigint[] = [];
  /** The largest size up to which the finitely many gaps that were searched stand for all. */
  let complete = maxJobs;
  const scopeUpTo = (jobs: number): string => exhaustiveScope(problem, grid, jobs);
  const finding = await sizeBySize(search, scopeUpTo, async (jobs) => {
    const { count, found } = await cover(jobs);
    if (found) return found;
    if (grid.maxRelease === undefined) {
      if (!survivesWideGaps(problem.claim, jobs)) complete = Math.min(complete, jobs - 1);
    } else if (count !== instanceCount(kinds, grid.maxRelease, jobs)) {
      throw new Unfinished(`the search covered ${count} instances, which is not what the formula gives`);
    }
    instancesBySize.push(count);
    return undefined;
  });

  if (finding.verdict !== "refuted" && complete < maxJobs) {
    const reason =
      "no counterexample was found, but this claim may fail when releases lie further apart; " +
      "give --max-release, or use --engine smt";
    return {
      verdict: "unknown",
      reason: finding.verdict === "unknown" ? finding.reason : reason,
      scope: scopeUpTo(complete),
    };
  }
  if (finding.verdict !== "holds" || grid.maxRelease === undefined) return finding;
  return { ...finding, instances: instancesBySize.reduce((total, count) => total + count), instancesBySize };
}

function refuseHugeBounds(problem: Problem, grid: Grid, jobs: number): void {
  if (problem.claim.other && !hasSubsets(problem.claim))
    throw new InputError("--engine exhaustive does not cover variants");
  const limit = hasSubsets(problem.claim) ? MAX_JOBS_WITH_SUBSETS : MAX_GRID_JOBS;
  if (jobs > limit) {
    throw new InputError(`--max-jobs is at most ${limit} for this claim under --engine exhaustive`);
  }
  const { count } = new Kinds(grid, problem.model);
  if (count > MAX_KINDS) {
    throw new InputError(`the grid has ${count} kinds of job; lower --max-p to stay within ${MAX_KINDS}`);
  }
  if (grid.maxRelease !== undefined) refuseOverflow(instanceCount(count, grid.maxRelease, jobs));
  // A sieve refuses what its arithmetic cannot hold, and merged values are sums of the same terms.
  new Sieve(problem, grid, jobs);
}
