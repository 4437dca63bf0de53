import { type Instance, setupOf, sizeOf } from "../model/instance.ts";
import { Exact } from "../numbers/exact.ts";
import { type Load, srpt } from "./bounds.ts";

export interface Step {
  readonly job: number;
  readonly completes: boolean;
  /** The piece starts no earlier than this. */
  readonly start: Exact;
  /**
   * The prefix ends no earlier than this: `start`, every setup from here on, and the processing
   * of the jobs that both begin and complete from here on.
   */
  readonly reach: Exact;
}

/** The first pieces of a schedule, in order but without lengths, and lower bounds on their times. */
export interface Prefix {
  readonly steps: readonly Step[];
  /** Jobs not yet complete, by release date. */
  readonly unfinished: readonly number[];
  readonly end: Exact;
  /** The sum of the completion times so far. */
  readonly cost: Exact;
}

export function firstStepOf(prefix: Prefix, job: number): number {
  return prefix.steps.findIndex((step) => step.job === job);
}

export function extend(instance: Instance, prefix: Prefix, job: number, completes: boolean): Prefix {
  const start = prefix.end.max(instance.jobs[job].release);
  const first = firstStepOf(prefix, job);
  const [setup, size] = [setupOf(instance, job), sizeOf(instance, job)];
  const steps = [...prefix.steps, { job, completes, start, reach: start }].map((step, index) => ({
    ...step,
    reach: step.reach.plus(completes && (first < 0 || index <= first) ? size : setup),
  }));
  const end = steps.reduce((latest, step) => latest.max(step.reach), Exact.ZERO);
  if (!completes) return { ...prefix, steps, end };
  const unfinished = prefix.unfinished.filter((other) => other !== job);
  return { steps, unfinished, end, cost: prefix.cost.plus(end) };
}

/**
 * No schedule that begins with the prefix has a smaller total completion time. The rest is left to SRPT.
 * A preempted job counts in full, but as if released early by all the free time since its first piece.
 */
export function lowerBound(instance: Instance, prefix: Prefix): Exact {
  const { steps, unfinished, end } = prefix;
  const fresh = new Set(unfinished);
  const loads: Load[] = [];
  let reach = Exact.ZERO;
  for (const step of steps) {
    reach = reach.max(step.reach);
    if (fresh.delete(step.job)) loads.push({ release: reach, size: sizeOf(instance, step.job) });
  }
  for (const job of fresh) {
    loads.push({ release: instance.jobs[job].release.max(end), size: sizeOf(instance, job) });
  }
  return [...srpt(loads)].reduce((total, time) => total.plus(time.max(end)), prefix.cost);
}
