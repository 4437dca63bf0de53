import { type Instance, releaseOrder, sizeOf } from "../model/instance.ts";
import { totalCompletionTime } from "../model/schedule.ts";
import { Exact } from "../numbers/exact.ts";
import { inSequence, shortestAvailableFirst, srpt } from "./bounds.ts";
import { MAX_SEARCHED_JOBS, quickBracket, type TctBracket } from "./total.ts";

/** SRPT below, and above the schedule that always starts the shortest waiting job. */
export function nonpreemptiveBracket(instance: Instance): TctBracket {
  return quickBracket(instance, shortestAvailableFirst(instance));
}

/**
 * The least total completion time among schedules that never preempt, by branch and bound over the
 * order of jobs. The bracket stays open if `giveUp` ends the search.
 */
export function optimalNonpreemptiveTct(
  instance: Instance,
  giveUp: () => boolean = () => false,
  known: TctBracket = nonpreemptiveBracket(instance),
): TctBracket {
  if (known.lower.eq(known.upper) || instance.jobs.length > MAX_SEARCHED_JOBS) return known;
  let { upper, schedule } = known;

  function search(order: number[], left: readonly number[], now: Exact, cost: Exact): boolean {
    const load = (job: number) => ({
      release: now.max(instance.jobs[job].release),
      size: sizeOf(instance, job),
    });
    if (upper.le(cost.plus(Exact.sum(srpt(left.map(load)))))) return true;
    if (left.length === 0) {
      schedule = inSequence(instance, order);
      upper = totalCompletionTime(schedule);
    }
    return left.every((job) => {
      const { release, size } = load(job);
      const end = release.plus(size);
      const rest = left.filter((other) => other !== job);
      return !giveUp() && search([...order, job], rest, end, cost.plus(end));
    });
  }

  const complete = search([], releaseOrder(instance), Exact.ZERO, Exact.ZERO);
  return { lower: complete ? upper : known.lower, upper, schedule };
}
