import { and, FALSE, type Formula, not, TRUE } from "../../kernel/logic/formula.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { rulesIn } from "../../meaning/claims/syntax.ts";
import type { Encoding } from "./encoding.ts";
import { shortcutFor } from "./shortcuts.ts";

/**
 * On how many of a rule's first decisions a query is cut. H's makespan ratio is always cut from 10 jobs on.
 * Any other query is cut only when it has proved hard.
 */
export function cubeDepth(problem: Problem, jobs: number): number {
  if (shortcutFor(problem)?.kind === "makespan") return Math.min(Math.max(0, 2 * (jobs - 9)), 14);
  return jobs < 4 || rulesIn(problem.claim).length === 0 ? 0 : Math.min(jobs - 1, 6);
}

/** One query for each way in which those decisions can go. Together they are the whole query. */
export function cubesOf<Query extends { jobs: number }>(
  problem: Problem,
  query: Query,
): (Query & { cube: number })[] {
  return Array.from({ length: 2 ** cubeDepth(problem, query.jobs) }, (_, cube) => ({ ...query, cube }));
}

/** That the claim's first rule decides as the bits of `cube` say. */
export function inCube({ jobs, sets }: Encoding, problem: Problem, cube: number): Formula {
  const decisions = sets.all
    .stages(rulesIn(problem.claim)[0])
    .slice(1)
    .flatMap(({ takes, done }, i) => [takes, ...done.slice(0, i).slice(0, 2)])
    .filter((decision) => decision !== TRUE && decision !== FALSE);
  const bits = Array.from({ length: cubeDepth(problem, jobs.length) }, (_, bit) => decisions[bit] ?? FALSE);
  return and(...bits.map((decision, bit) => ((cube >> bit) & 1 ? not(decision) : decision)));
}
