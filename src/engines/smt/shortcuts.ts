import type { Problem } from "../../claims/problem.ts";
import { type Shape, shapeOf } from "../../claims/shape.ts";
import { and, type Formula, le, not, TRUE } from "../../logic/formula.ts";
import { Linear } from "../../logic/linear.ts";
import type { Exact } from "../../numbers/exact.ts";
import type { Encoding } from "./encoding.ts";

/** The shortcuts rest on the recurrence, so they stay in the paper's model. docs/smt.md justifies each. */
export function shortcutFor(problem: Problem): Shape | undefined {
  const shape = problem.model.name === "setup" ? shapeOf(problem.claim) : undefined;
  return shape?.kind === "monotone" && problem.ties === "any" ? undefined : shape;
}

/** Large makespan queries are cut on this many of H's first decisions, to spread and to save the work. */
export function cubeDepth(jobs: number): number {
  return Math.min(Math.max(0, 2 * (jobs - 9)), 14);
}

export function narrowMakespan({ script, jobs, sets }: Encoding, ratio: Exact): Formula {
  const [stages, { srpt }] = [sets.all.stages("H"), sets.all];
  const last = jobs.length - 1;
  if (last > 0) {
    const busy = stages.slice(1).map(({ done }) => not(done[done.length - 1]));
    script.assert(
      and(...busy, stages[last].takes),
      "In a smallest counterexample H stays busy, and the last job preempts.",
    );
  }
  const makespan = Linear.sum(jobs.map(({ size }) => size)).plus(stages[last].waste);
  return le(makespan, srpt[last][last].times(ratio));
}

export function cubeOf({ jobs, sets }: Encoding, cube?: number): Formula {
  if (cube === undefined) return TRUE;
  const decisions = sets.all
    .stages("H")
    .slice(1)
    .flatMap(({ takes, done }, i) => [takes, ...done.slice(0, i).slice(0, 2)]);
  return and(
    ...decisions.slice(0, cubeDepth(jobs.length)).map((part, bit) => ((cube >> bit) & 1 ? not(part) : part)),
  );
}

export function narrowPositions({ script, sets }: Encoding, ratio: Exact): Formula[] {
  const [stages, { srpt }] = [sets.all.stages("H"), sets.all];
  const within = stages.map(({ completions }, i) =>
    completions.map((time, k) => le(time, srpt[i][k].times(ratio))),
  );
  script.assert(
    and(...within.slice(0, -1).flat()),
    "Each position is within the ratio before the last job arrives.",
  );
  return within[within.length - 1];
}

export function assumeMonotoneBefore({ script, sets }: Encoding, subset: readonly number[]): void {
  const earlier = sets.all
    .stages("H")
    .slice(0, -1)
    .flatMap(({ completions }, i) => {
      const fewer = sets.other.stages("H")[subset.filter((job) => job <= i).length - 1];
      return fewer?.completions.map((time, k) => le(completions[k], time)) ?? [];
    });
  script.assert(and(...earlier), "The claim holds before the last job arrives.");
}
