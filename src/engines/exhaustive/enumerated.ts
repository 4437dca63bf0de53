import { Unfinished } from "../../basics/errors.ts";
import { plural } from "../../basics/plural.ts";
import { dataOf, membersOf, type Problem } from "../../claims/problem.ts";
import { hasSubsets, measuresIn } from "../../claims/syntax.ts";
import type { Runner } from "../../work/runner.ts";
import { type Grid, Kinds } from "./grid.ts";
import type { Covered } from "./merged.ts";
import { rangeTask } from "./range.ts";
import { Space } from "./space.ts";

/** Cases in a unit, for units of about a second at most. The plain simulator is the slow path. */
const UNIT_CASES = { sieved: 4_000_000n, simulated: 40_000n };
const MAX_UNITS = 1_000_000n;

/** For giving up at once, where even the exact count would be slow: a kind and a gap for each job. */
function roughCount(kinds: Kinds, jobs: number): number {
  const meanSize = (kinds.size(0) + kinds.size(kinds.count - 1)) / 2;
  let count = kinds.count;
  for (let before = 1; before < jobs; before++) count *= kinds.count * before * meanSize;
  return count;
}

/** Visits every instance, in ranges of equal length. `found` is the first in the space's order. */
export async function searchEnumerated(
  problem: Problem,
  grid: Grid,
  jobs: number,
  runner: Runner,
  plain: boolean,
): Promise<Covered> {
  const kinds = new Kinds(grid, problem.model);
  if (grid.maxRelease === undefined && roughCount(kinds, jobs) > Number.MAX_SAFE_INTEGER) {
    throw new Unfinished(
      "the states do not merge within --memory, and the instances are far too many to visit one by one",
    );
  }
  const space = new Space(kinds, jobs, grid.maxRelease);
  const total = space.size;
  const slow = plain || problem.ties === "any" || measuresIn(problem.claim).has("tct.OPT");
  const wanted = UNIT_CASES[slow ? "simulated" : "sieved"] >> BigInt(hasSubsets(problem.claim) ? jobs : 0);
  const length = 1n + (wanted > total / MAX_UNITS ? wanted : total / MAX_UNITS);
  const startOf = (unit: number): bigint => BigInt(unit) * length;

  const outputs = await runner.run({
    name: plural(jobs, "job"),
    task: rangeTask,
    size: Number((total + length - 1n) / length),
    input: (unit) => ({
      problem: dataOf(problem),
      grid,
      first: space.at(startOf(unit)),
      stop: startOf(unit + 1) < total ? space.at(startOf(unit + 1)) : null,
      plain,
    }),
    decides: ({ found }) => found !== undefined,
  });

  const count = outputs.reduce((sum, { checked }) => sum + BigInt(checked), 0n);
  const found = outputs.at(-1)?.found;
  if (found) {
    const subset = found.mask > 0 ? membersOf(found.mask, jobs) : undefined;
    return { count, found: { instance: kinds.instance(found.point), subset } };
  }
  if (count !== total) throw new Unfinished(`the search covered ${count} instances, but there are ${total}`);
  return { count };
}
