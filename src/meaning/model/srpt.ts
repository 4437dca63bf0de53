import type { Deciding } from "../../kernel/numbers/arithmetic.ts";
import type { JobTimes } from "./instance.ts";

/** SRPT on sizes, with free preemption: how the jobs released so far would complete if no more came. */
export interface SrptPlan<N> {
  /** In order of time. No schedule's k-th completion is before the k-th of these, in any model. */
  readonly ends: readonly N[];
  /** The job behind each of them. */
  readonly jobs: readonly number[];
  /** How many were complete at the last release. */
  readonly done: number;
}

export const NO_JOBS: SrptPlan<never> = { ends: [], jobs: [], done: 0 };

/** The plan with one more job, which is released no earlier than the last. No tie changes a completion time. */
export function srptRelease<N, B>(
  { ends, jobs, done: before }: SrptPlan<N>,
  job: number,
  { release, setup, processing }: JobTimes<N>,
  { plus, inOrder }: Deciding<N, B>,
): SrptPlan<N> {
  let done = before;
  while (done < ends.length && inOrder(ends[done], release)) done++;
  // The new job goes before the first one that would otherwise end later than it does.
  const size = plus(setup, processing);
  let place = done;
  let end = plus(release, size);
  while (place < ends.length && inOrder(ends[place], end)) end = plus(ends[place++], size);
  const next = ends.slice(0, place);
  next.push(end);
  for (let later = place; later < ends.length; later++) next.push(plus(ends[later], size));
  return { ends: next, jobs: jobs.toSpliced(place, 0, job), done };
}
