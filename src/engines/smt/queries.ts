import { z } from "zod";
import { atomsOf, type Ground, ground } from "../../claims/ground.ts";
import { type Problem, subsetsFor } from "../../claims/problem.ts";
import { type Shape, shapeOf } from "../../claims/shape.ts";
import { and, type Formula, le, not, TRUE } from "../../logic/formula.ts";
import { Linear } from "../../logic/linear.ts";
import { Script } from "../../logic/script.ts";
import type { Exact } from "../../numbers/exact.ts";
import { Encoding } from "./encoding.ts";

/**
 * Ways to settle one size, from the cheapest to the one that is always decisive.
 * - positions: a total is within a ratio if each completion is. Needs this route at all smaller sizes.
 * - direct: the claim itself, with the SRPT bound for `tct(OPT)`.
 * - rival: the claim itself, against a real competing schedule.
 */
const ROUTES = ["positions", "direct", "rival"] as const;
export type Route = (typeof ROUTES)[number];

export const queryData = z.strictObject({
  jobs: z.int().min(1).max(30),
  route: z.enum(ROUTES),
  /** Turns every shortcut off, and for "unrolled" the recurrence too. */
  plain: z.enum(["recurrence", "unrolled"]).optional(),
  setup: z.literal([0, 1]).optional(),
  subset: z.array(z.int().min(0)).optional(),
  position: z.int().min(1).optional(),
  cube: z.int().min(0).optional(),
});
export type Query = z.infer<typeof queryData>;

/** The shortcuts rest on the recurrence, so they stay in the paper's model. docs/smt.md justifies each. */
export function shortcutFor(problem: Problem): Shape | undefined {
  const shape = problem.model.name === "setup" ? shapeOf(problem.claim) : undefined;
  return shape?.kind === "monotone" && problem.ties === "any" ? undefined : shape;
}

/** Queries that are all unsatisfiable only if the claim holds at this size, given all smaller sizes. */
export function queriesFor(problem: Problem, base: Pick<Query, "jobs" | "route" | "plain">): Query[] {
  const { jobs, route, plain } = base;
  const shape = plain ? undefined : shortcutFor(problem);
  const range = (length: number): number[] => [...Array(length).keys()];

  let cases: Partial<Query>[];
  if (shape?.kind === "monotone") {
    cases =
      jobs > 1
        ? range(jobs).map((dropped) => ({ subset: range(jobs).filter((job) => job !== dropped) }))
        : [];
  } else if (shape?.kind === "positions" || route === "positions") {
    cases = range(jobs).map((k) => ({ position: k + 1 }));
  } else if (shape?.kind === "makespan" && cubeDepth(jobs) > 0) {
    cases = range(2 ** cubeDepth(jobs)).map((cube) => ({ cube }));
  } else cases = [...subsetsFor(problem.claim, jobs)].map((subset) => (subset ? { subset } : {}));

  return cases.flatMap((part): Query[] => {
    const query = { ...base, ...part };
    const scales = !plain && !problem.model.ownSetups && isScaleFree(ground(problem.claim, query));
    return scales
      ? [
          { ...query, setup: 1 },
          { ...query, setup: 0 },
        ]
      : [query];
  });
}

/** Large makespan queries are cut on this many of H's first decisions, to spread and to save the work. */
function cubeDepth(jobs: number): number {
  return Math.min(Math.max(0, 2 * (jobs - 9)), 14);
}

/** Whether no comparison mixes times with counts or constants, so that only s = 0 and s = 1 matter. */
export function isScaleFree(claim: Ground): boolean {
  return atomsOf(claim).every(({ slack }) => {
    const counts = slack.terms.filter(([, { measure }]) => measure === "preemptions").length;
    return counts === slack.terms.length || (counts === 0 && slack.constant.sign === 0);
  });
}

export function nameOf({ jobs, route, setup, subset, position, cube }: Query): string {
  const parts = { s: setup, subset: subset?.map((job) => job + 1).join("_"), k: position, cube };
  const given = Object.entries(parts).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}${value}`,
  );
  return [`n${jobs}`, route, ...given].join("-");
}

/** `encoding.script` holds the query's premises alone, and `script` the whole query. */
export function encodeQuery(problem: Problem, query: Query): { encoding: Encoding; script: Script } {
  const shape = query.plain ? undefined : shortcutFor(problem);
  const script = new Script([
    `Claim: ${problem.claim.text}`,
    `Model ${problem.model.name}, repeat ${problem.model.repeat}, ties ${problem.ties}; case ${nameOf(query)}.`,
    "Jobs are numbered by release. A name that starts with h3 is about H just after job 3 arrives.",
    "unsat: this case has no counterexample, provided that no smaller size has one.",
  ]);
  const encoding = new Encoding(script, problem, {
    ...query,
    fromZero: shape !== undefined,
    rival: query.route === "rival",
    unrolled: query.plain === "unrolled",
  });

  let [claim, cube] = [TRUE, TRUE];
  if (shape?.kind === "makespan") {
    [claim, cube] = [narrowMakespan(encoding, shape.ratio), cubeOf(encoding, query.cube)];
  } else if (shape && shape.kind !== "monotone" && query.position) {
    claim = narrowPositions(encoding, shape.ratio)[query.position - 1];
  } else {
    if (shape?.kind === "monotone") assumeMonotoneBefore(encoding, query.subset ?? []);
    claim = encoding.formula(ground(problem.claim, query));
  }
  return { encoding, script: script.with(and(cube, not(claim)), "The claim fails.") };
}

function narrowMakespan({ script, jobs, sets }: Encoding, ratio: Exact): Formula {
  const { stages, srpt } = sets.all;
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

function cubeOf({ jobs, sets }: Encoding, cube?: number): Formula {
  if (cube === undefined) return TRUE;
  const decisions = sets.all.stages
    .slice(1)
    .flatMap(({ takes, done }, i) => [takes, ...done.slice(0, i).slice(0, 2)]);
  return and(
    ...decisions.slice(0, cubeDepth(jobs.length)).map((part, bit) => ((cube >> bit) & 1 ? not(part) : part)),
  );
}

function narrowPositions({ script, sets }: Encoding, ratio: Exact): Formula[] {
  const { stages, srpt } = sets.all;
  const within = stages.map(({ completions }, i) =>
    completions.map((time, k) => le(time, srpt[i][k].times(ratio))),
  );
  script.assert(
    and(...within.slice(0, -1).flat()),
    "Each position is within the ratio before the last job arrives.",
  );
  return within[within.length - 1];
}

function assumeMonotoneBefore({ script, sets }: Encoding, subset: readonly number[]): void {
  const earlier = sets.all.stages.slice(0, -1).flatMap(({ completions }, i) => {
    const fewer = sets.other.stages[subset.filter((job) => job <= i).length - 1];
    return fewer?.completions.map((time, k) => le(completions[k], time)) ?? [];
  });
  script.assert(and(...earlier), "The claim holds before the last job arrives.");
}
