import { z } from "zod";
import { judge } from "../../claims/judge.ts";
import { membersOf, problemFrom } from "../../claims/problem.ts";
import { problemData } from "../../claims/problem-data.ts";
import { unitIdentity } from "../../claims/stored.ts";
import { hasSubsets } from "../../claims/syntax.ts";
import { siblingModule } from "../../work/modules.ts";
import type { Task } from "../../work/task.ts";
import { gridData, Kinds, type Point, pointData } from "./grid.ts";
import { Sieve } from "./sieve.ts";
import { Space } from "./space.ts";

const input = z.strictObject({
  problem: problemData,
  grid: gridData,
  first: pointData,
  /** The first instance of the next range; null for the last range. */
  stop: pointData.nullable(),
  /** Whether to simulate each instance afresh. */
  plain: z.boolean(),
});
const output = z.strictObject({
  checked: z.int().min(0),
  /** The first case that was not shown to hold. A mask of 0 means no subset. */
  found: z.strictObject({ point: pointData, mask: z.int().min(0) }).optional(),
});
type Input = z.infer<typeof input>;
type Output = z.infer<typeof output>;

/** Checks the instances from `first` up to `stop`, counting them as it goes. */
export default function checkRange({ problem: data, grid, first, stop, plain }: Input): Output {
  const problem = problemFrom(data);
  const jobs = first.kinds.length;
  const kinds = new Kinds(grid, problem.model);
  const space = new Space(kinds, jobs, grid.maxRelease);
  const sieve = plain ? undefined : new Sieve(problem, grid, jobs);
  const [highest, lowest] = hasSubsets(problem.claim) ? [2 ** jobs - 1, 1] : [0, 0];
  const point = structuredClone(first);

  let checked = 0;
  for (let changed = 0; changed >= 0 && !(stop && same(point, stop)); changed = space.advance(point)) {
    sieve?.load(point, changed);
    for (let mask = highest; mask >= lowest; mask--) {
      if (sieve?.passes(mask)) continue;
      const subset = mask > 0 ? membersOf(mask, jobs) : undefined;
      if (judge(problem, { instance: kinds.instance(point), subset }) !== "holds") {
        return { checked, found: { point, mask } };
      }
    }
    checked++;
  }
  return { checked };
}

function same(a: Point, b: Point): boolean {
  for (let job = a.kinds.length - 1; job >= 0; job--) {
    if (a.kinds[job] !== b.kinds[job] || a.releases[job] !== b.releases[job]) return false;
  }
  return true;
}

export const rangeTask: Task<Input, Output> = {
  name: "range",
  input,
  output,
  module: siblingModule("range", import.meta.url),
  identity: (unit) => ({ ...unit, problem: unitIdentity(unit.problem, unit.first.kinds.length) }),
  run: checkRange,
};
