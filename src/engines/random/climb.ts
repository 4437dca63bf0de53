import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Problem } from "../../claims/problem.ts";
import { measuresIn } from "../../claims/syntax.ts";
import { type Instance, instanceOf, mapTimes } from "../../model/instance.ts";
import { IntegerRun, SLOT } from "../../model/integer-run.ts";
import { Exact } from "../../numbers/exact.ts";
import { aim, LENGTHS, TIMINGS } from "./aim.ts";

/** The setup time while climbing. It is large, so that an offset of 1 acts as ε. */
const UNIT = 100_000;
const STEPS = 6000;

/** Release and processing time, sorted by release. */
type Jobs = readonly (readonly [release: number, processing: number])[];

export interface Climb {
  readonly measure: "makespan" | "tct";
  readonly jobs: number;
  readonly seed: number;
  readonly preemptOnTies: boolean;
  readonly breathe: () => Promise<void>;
}

export interface ClimbOptions {
  readonly jobs: number;
  readonly seed: number;
  /** Witnesses of smaller sizes. */
  readonly starts?: readonly Instance[];
  readonly breathe: () => Promise<void>;
}

/** Instances with a great A / B, where the claim is `A <= B` or `(PREMISE) implies (A <= B)`. */
export async function* climbRatio(problem: Problem, options: ClimbOptions): AsyncGenerator<Instance> {
  const measure = [...measuresIn(problem.claim)].some((name) => name.startsWith("tct")) ? "tct" : "makespan";
  for await (const { setup, jobs } of climb({
    ...options,
    measure,
    preemptOnTies: problem.ties !== "keep",
  })) {
    const rows = jobs.map(({ release, processing }) => [release, processing, setup] as const);
    yield instanceOf(problem.model.ownSetups ? 0 : setup, rows, problem.model);
  }
}

/**
 * Local search for instances on which H does badly, from each known bad family and from scratch.
 * Floating point only steers it: the caller measures what it yields exactly.
 */
export async function* climb(options: Climb): AsyncGenerator<Instance> {
  const { measure, jobs: most, seed, preemptOnTies, breathe } = options;
  const generator = xoroshiro128plus(seed);
  const below = (limit: number): number => uniformInt(generator, 0, limit - 1);
  const runs = [0, 0, 0].map(() => new IntegerRun(most, { kept: { num: 1, den: 1 }, preemptOnTies }));

  function runOn(jobs: Jobs): IntegerRun {
    return jobs.reduce((before, [release, processing], job) => {
      const after = runs[1 + (job % 2)];
      after.arrive(before, release, UNIT, processing);
      return after;
    }, runs[0]);
  }

  function ratioOf(jobs: Jobs): number {
    const run = runOn(jobs);
    if (measure === "tct") return run.values[SLOT["tct.H"]] / greedyTct(jobs);
    return (
      run.completion(jobs.length - 1) /
      jobs.reduce((end, [release, processing]) => Math.max(end, release) + UNIT + processing, 0)
    );
  }

  /** Removes a job, or aims a new one, or both; the later jobs move along with it or stay. */
  function mutate(jobs: Jobs): Jobs {
    const at = below(jobs.length + 1);
    const [head, tail] = [jobs.slice(0, at), jobs.slice(at + (jobs.length === most ? 1 : below(2)))];
    if (head.length + tail.length === most || below(8) === 0) {
      return jobs.length > 1 ? jobs.toSpliced(below(jobs.length), 1) : jobs;
    }
    const move = {
      timing: TIMINGS[below(TIMINGS.length - 1)],
      length: LENGTHS[below(LENGTHS.length)],
      early: 0,
      short: below(3),
      free: below(1000),
    };
    const job = aim(runOn(head), head.at(-1)?.[0] ?? 0, { running: UNIT, own: UNIT, unit: UNIT }, move);
    const shift = below(2) * (job[0] - (jobs[at]?.[0] ?? 0));
    const later = tail.map(
      ([release, processing]) => [Math.max(job[0], release + shift), processing] as const,
    );
    return [...head, job, ...later];
  }

  for (const start of [
    ...[1, 2, 3, 4].map((depth) => chain(depth, most)),
    crowd(most),
    [[0, 4 * UNIT]] as const,
  ]) {
    let [current, best]: Jobs[] = [start, start];
    let [ratio, record] = [ratioOf(start), ratioOf(start)];
    for (let step = 0; step < STEPS; step++) {
      await breathe();
      const next = mutate(current);
      const value = ratioOf(next);
      // Threshold accepting: a step may lose a little, and less as the search goes on.
      if (value >= ratio - (0.05 / most) * (1 - step / STEPS)) [current, ratio] = [next, value];
      if (value > record) [best, record] = [next, value];
    }
    for (const jobs of [start, best]) yield* [instanceOf(UNIT, jobs), withEpsilon(instanceOf(UNIT, jobs))];
  }
}

/** `depth` jobs that each waste the setup of the one before, and then tiny jobs that keep wasting the last one's. */
function chain(depth: number, jobs: number): Jobs {
  return Array.from({ length: jobs }, (_, job) =>
    job < depth
      ? [job * UNIT, (depth - job) * (UNIT + 1) + 1]
      : [depth * UNIT + (job - depth) * (2 * UNIT + 1), 1],
  );
}

/** A third of the jobs wait from the start, while tiny jobs waste one setup after another. */
function crowd(jobs: number): Jobs {
  const waiting = Math.ceil(jobs / 3);
  return [
    ...Array.from({ length: waiting - 1 }, () => [0, UNIT + 2] as const),
    ...chain(1, jobs - waiting + 1),
  ];
}

/** The total completion time of `shortestAvailableFirst`, which is a real schedule. */
function greedyTct(jobs: Jobs): number {
  const left = [...jobs];
  let [now, total] = [0, 0];
  while (left.length > 0) {
    now = Math.max(now, left[0][0]);
    let best = 0;
    for (let job = 1; job < left.length && left[job][0] <= now; job++) {
      if (left[job][1] < left[best][1]) best = job;
    }
    now += UNIT + left.splice(best, 1)[0][1];
    total += now;
  }
  return total;
}

/** The instance in setups, with what is left over counted in ε. */
function withEpsilon(instance: Instance): Instance {
  return mapTimes(instance, (time) => {
    const setups = (time.num + BigInt(UNIT / 2)) / BigInt(UNIT);
    return Exact.of(setups).plus(Exact.EPSILON.times(Exact.of(time.num - setups * BigInt(UNIT))));
  });
}
