import { Exact } from "../../kernel/numbers/exact.ts";
import type { Case, Problem } from "../../meaning/claims/problem.ts";
import { type Instance, instanceOf, releaseOrder, timesOf } from "../../meaning/model/instance.ts";
import { UNIT } from "../cones/deciding.ts";
import { caseOf, mapPoint, type Point, pointOf } from "../cones/point.ts";

/** A case in floating point, with its jobs in order of release. */
export type Draft = Point<number>;

export function meanSize({ jobs }: Draft): number {
  return jobs.reduce((sum, job) => sum + job.setup + job.processing, 0) / jobs.length;
}

/** ε becomes a step of 1, or less if its coefficients are large. */
export function draftOf(problem: Problem, found: Case): Draft {
  const rateOf = (time: Exact): number => Number(time.eps) / Number(time.den);
  const steepest = timesOf(found.instance).reduce((most, time) => Math.max(most, Math.abs(rateOf(time))), 1);
  const step = Math.min(1, UNIT / 500 / steepest);
  const draft = mapPoint(
    problem,
    pointOf(problem, found),
    (time) => time.approximate() * UNIT + rateOf(time) * step,
  );
  return { ...draft, jobs: releaseOrder(found.instance).map((job) => draft.jobs[job]) };
}

/** The nearest case in whole steps. Rounding may break a tie, so it may behave differently. */
export function roundedCase(problem: Problem, draft: Draft): Case {
  return caseOf(
    problem,
    mapPoint(problem, draft, (time) => Exact.of(Math.round(time), UNIT).reduced()),
  );
}

/** A multiple of the setup time, and a multiple of ε. */
function timeOf(setups: number, steps: number): Exact {
  return Exact.of(setups).plus(Exact.EPSILON.times(Exact.of(steps)));
}

export function singleJob({ model }: Problem, setups: number): Instance {
  return instanceOf(1, [[0, timeOf(setups, 2)]], model);
}

/** `depth` jobs that each waste the setup of the one before, and then tiny jobs that keep wasting the last one's. */
function chain(depth: number, jobs: number): [Exact, Exact][] {
  return Array.from({ length: jobs }, (_, job) =>
    job < depth
      ? [timeOf(job, 0), timeOf(depth - job, depth - job + 1)]
      : [timeOf(2 * job - depth, job - depth), Exact.EPSILON],
  );
}

/** The families on which H does worst: Table 1 and its like, and a crowd that waits through a chain. */
export function badFamilies({ model }: Problem, jobs: number): Instance[] {
  const waiting = Math.ceil(jobs / 3) - 1;
  const crowd = [...Array.from({ length: waiting }, () => chain(1, 1)[0]), ...chain(1, jobs - waiting)];
  return [crowd, ...[1, 2, 3, 4].map((depth) => chain(depth, jobs))].map((rows) =>
    instanceOf(1, rows, model),
  );
}
