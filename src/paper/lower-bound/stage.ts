import { and, eq, type Formula, le, lt, not, or } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import type { Script } from "../../kernel/logic/script.ts";
import type { Exact } from "../../kernel/numbers/exact.ts";

const { ZERO } = Linear;
const SETUP = Linear.of(1);

export interface JobProgress {
  /** A setup plus the remaining processing, or 0 once the job is complete. */
  readonly size: Linear;
  /** How much of its setup the piece under way has done, if that piece is this job's. */
  readonly saved: Linear;
  /** Whether it has no processing at all. */
  readonly bare: boolean;
}

/** Where an unknown algorithm stands at a given time, with s = 1. */
export interface Standing {
  readonly time: Exact;
  readonly jobs: readonly JobProgress[];
  /** The completions so far add up to at least this. */
  readonly total: Linear;
}

export function withJob(standing: Standing, processing: Exact): Standing {
  const job = { size: SETUP.plus(Linear.of(processing)), saved: ZERO, bare: processing.sign === 0 };
  return { ...standing, jobs: [...standing.jobs, job] };
}

/**
 * Lets the algorithm do anything while no job is released: up to a time, or else until it is done.
 * Every real schedule meets what this asserts, however often it preempts or idles; see proofs/lower-bound.md.
 */
export function advance(script: Script, { time, jobs, total }: Standing, until?: Exact): Standing {
  if (until?.eq(time)) return { time, jobs, total };
  const name = (kind: string): string => `${kind}${script.meanings.size}`;
  const duration = (kind: string): Linear => {
    const unknown = script.real(name(kind));
    script.assert(le(ZERO, unknown));
    return unknown;
  };
  const when = (condition: Formula, value: Linear): Linear =>
    script.choose(name("if"), condition, value, ZERO);
  /** A job's size after one piece of this length, setup included. */
  const after = (job: number, size: Linear, length: Linear): Linear =>
    when(
      lt(length, size),
      jobs[job].bare ? SETUP : size.minus(script.max(name("work"), ZERO, length.minus(SETUP))),
    );

  // First the piece under way goes on for a while.
  const held = jobs.map(() => duration("held"));
  script.assert(atMostOnePositive(held));
  const turn = Linear.of(time).plus(Linear.sum(held));
  const middle = jobs.map(({ size, saved }, job) => after(job, size, saved.plus(held[job])));

  // Then each job gets some time in new pieces, of which one setup is counted.
  const spent = until ? jobs.map(() => duration("spent")) : middle;
  const sizes = middle.map((size, job) => (until ? after(job, size, spent[job]) : ZERO));

  // Waiting jobs with no processing are all alike, so let the oldest go first. That spares the solver their orders.
  const bare = [...jobs.keys()].filter((job) => jobs[job].bare);
  for (const [k, job] of bare.slice(1).entries()) {
    script.assert(or(le(held[job], ZERO), le(jobs[bare[k]].size, ZERO)));
    script.assert(or(le(spent[job], ZERO), le(sizes[bare[k]], ZERO)));
  }

  // No order of the jobs that complete in new pieces is better than shortest first.
  const completed = middle.map((size, job) => when(le(sizes[job], ZERO), size));
  const completions = jobs.flatMap(({ size }, job) => [
    when(and(lt(ZERO, size), le(sizes[job], ZERO)), turn.plus(completed[job])),
    ...completed.slice(0, job).map((other) => script.min(name("wait"), other, completed[job])),
  ]);
  const sum = total.plus(Linear.sum(completions));
  if (!until) return { time, jobs: [], total: sum };

  const length = Linear.of(until.minus(time));
  script.assert(le(Linear.sum([...held, ...spent]), length));
  const saved = jobs.map((before, job) => {
    const setup = duration("saved");
    const goesOn = and(eq(held[job], length), le(setup, before.saved.plus(length)));
    script.assert(and(le(setup, SETUP), or(goesOn, le(setup, spent[job]))));
    return setup;
  });
  script.assert(atMostOnePositive(saved));
  return {
    time: until,
    jobs: sizes.map((size, job) => ({ ...jobs[job], size, saved: saved[job] })),
    total: sum,
  };
}

function atMostOnePositive(values: readonly Linear[]): Formula {
  const positive = values.map((value) => lt(ZERO, value));
  return and(...positive.flatMap((a, k) => positive.slice(0, k).map((b) => not(and(a, b)))));
}
