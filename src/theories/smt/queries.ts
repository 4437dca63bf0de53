import { z } from "zod";
import { and, type Formula, not, TRUE } from "../../kernel/logic/formula.ts";
import { Script } from "../../kernel/logic/script.ts";
import { ground } from "../../meaning/claims/ground.ts";
import { subsetsFor } from "../../meaning/claims/others.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { cubeDepth, cubesOf, inCube } from "./cubes.ts";
import { Encoding } from "./encoding.ts";
import { setupsFor } from "./scaling.ts";
import {
  assumeMonotoneBefore,
  narrowMakespan,
  narrowPositions,
  narrowTotal,
  shortcutFor,
  stateSrptBound,
} from "./shortcuts.ts";

/**
 * Ways to settle one size, from the cheapest to the most exact.
 * - positions: a total is within a ratio if each completion is. Needs this route at all smaller sizes.
 * - direct: the claim itself, with the SRPT bound for an optimum that must not be small.
 * - rival: the claim itself, against a real competing schedule.
 */
const ROUTES = ["positions", "direct", "rival"] as const;
export type Route = (typeof ROUTES)[number];

export const queryData = z.strictObject({
  jobs: z.int().min(1).max(30),
  route: z.enum(ROUTES),
  /** Turns every shortcut off, and for "planned" the recurrence too. */
  plain: z.enum(["recurrence", "planned"]).optional(),
  setup: z.literal([0, 1]).optional(),
  subset: z.array(z.int().min(0)).optional(),
  order: z.array(z.int().min(0)).optional(),
  position: z.int().min(1).optional(),
  cube: z.int().min(0).optional(),
});
export type Query = z.infer<typeof queryData>;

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
  } else if (shape?.kind === "makespan" && cubeDepth(problem, jobs) > 0) {
    cases = cubesOf(problem, base);
  } else if (problem.claim.other?.kind === "earlier") {
    cases = ordersOf(range(jobs)).map((order) => ({ order }));
  } else cases = [...subsetsFor(problem.claim, jobs)].map((subset) => (subset ? { subset } : {}));

  return cases.flatMap((part): Query[] => {
    const query = { ...base, ...part };
    // With s = 0, H is SRPT and so optimal, which the solver would take long to find out.
    if (shape?.kind === "tct" && route !== "positions") return [{ ...query, setup: 1 }];
    const setups = plain ? [undefined] : setupsFor(problem, ground(problem.claim, query));
    return setups.map((setup) => (setup === undefined ? query : { ...query, setup }));
  });
}

function ordersOf(jobs: readonly number[]): number[][] {
  if (jobs.length === 0) return [[]];
  return jobs.flatMap((first) =>
    ordersOf(jobs.filter((job) => job !== first)).map((rest) => [first, ...rest]),
  );
}

export function queryName({ jobs, route, setup, subset, order, position, cube }: Query): string {
  const listed = (row?: readonly number[]): string | undefined => row?.map((job) => job + 1).join("_");
  const parts = { s: setup, subset: listed(subset), order: listed(order), k: position, cube };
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
    ...[...problem.rules.values()].map(
      ({ text }, index) => `Names that start with rule${index + 1} are about ${text}`,
    ),
    `Model ${problem.model.name}, repeat ${problem.model.repeat}, ties ${problem.ties}; case ${queryName(query)}.`,
    "Jobs are numbered by release. A name that starts with h3 is about H just after job 3 arrives.",
    "unsat: this case has no counterexample, provided that no smaller size has one.",
  ]);
  const encoding = new Encoding(script, problem, {
    ...query,
    fromZero: shape !== undefined,
    rival: query.route === "rival",
    planned: query.plain === "planned",
  });

  let claim: Formula;
  if (shape?.kind === "makespan") claim = narrowMakespan(encoding, shape.ratio);
  else if (shape && shape.kind !== "monotone" && query.position) {
    claim = narrowPositions(encoding, shape.ratio)[query.position - 1];
  } else {
    if (shape?.kind === "monotone") assumeMonotoneBefore(encoding, query.subset ?? []);
    if (shape?.kind === "tct") narrowTotal(encoding);
    if (!query.plain) stateSrptBound(encoding, problem);
    claim = encoding.formula(encoding.claim);
  }
  const cube = query.cube === undefined ? TRUE : inCube(encoding, problem, query.cube);
  return { encoding, script: script.with(and(cube, not(claim)), "The claim fails.") };
}
