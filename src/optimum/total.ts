import { algorithmH } from "../model/algorithm-h.ts";
import { type Instance, releaseOrder, setupOf } from "../model/instance.ts";
import { makespan, type Schedule, totalCompletionTime } from "../model/schedule.ts";
import { Exact } from "../numbers/exact.ts";
import { shortestAvailableFirst, srptCompletions } from "./bounds.ts";
import { extend, firstStepOf, lowerBound, type Prefix } from "./piece-prefix.ts";
import { bestTiming } from "./piece-timing.ts";

/** The optimal total completion time lies in [lower, upper], and `schedule` attains `upper`. */
export interface TctBracket {
  readonly lower: Exact;
  readonly upper: Exact;
  readonly schedule: Schedule;
}

/** Beyond this many jobs a search could not finish even its first descent in useful time. */
export const MAX_SEARCHED_JOBS = 300;

/** Gives up after this many nodes. A count, unlike a clock, is repeatable. */
export function afterNodes(limit: number): () => boolean {
  let nodes = 0;
  return () => ++nodes > limit;
}

/** SRPT below and H above. */
export function quickBracket(instance: Instance, schedule: Schedule = algorithmH(instance)): TctBracket {
  return { lower: Exact.sum(srptCompletions(instance)), upper: totalCompletionTime(schedule), schedule };
}

/**
 * The optimal total completion time, by branch and bound over the order of pieces.
 * docs/model.md shows that no optimum is missed. The bracket stays open if `giveUp` ends the search.
 */
export function optimalTct(
  instance: Instance,
  giveUp: () => boolean = () => false,
  known: TctBracket = quickBracket(instance),
): TctBracket {
  if (known.lower.eq(known.upper) || instance.jobs.length > MAX_SEARCHED_JOBS) return known;
  let { upper, schedule } = known;
  const greedy = shortestAvailableFirst(instance);
  if (totalCompletionTime(greedy).lt(upper)) [upper, schedule] = [totalCompletionTime(greedy), greedy];
  /** Real schedules of each set of jobs, whose continuations are searched. */
  const searched = new Map<string, { end: Exact; cost: Exact }[]>();

  /** With no job left half done, the prefix is a schedule of its own. Is it worth continuing? */
  function settle(prefix: Prefix): boolean {
    const key = prefix.unfinished.join();
    const rivals = searched.get(key) ?? [];
    const rest = Exact.of(prefix.unfinished.length);
    const delay = (end: Exact): Exact => end.minus(prefix.end).max(Exact.ZERO).times(rest);
    if (rivals.some(({ end, cost }) => cost.plus(delay(end)).le(prefix.cost))) return false;

    const timed = bestTiming(
      instance,
      prefix.steps.map((step) => step.job),
    );
    const cost = totalCompletionTime(timed);
    // A timing that drops a piece can beat this prefix's bounds, so the search below does not speak for it.
    if (timed.length === prefix.steps.length) searched.set(key, [...rivals, { end: makespan(timed), cost }]);
    if (prefix.unfinished.length === 0 && cost.lt(upper)) [upper, schedule] = [cost, timed];
    return true;
  }

  /** Returns whether the search below the prefix was completed. */
  function search(prefix: Prefix): boolean {
    if (prefix.unfinished.every((job) => firstStepOf(prefix, job) < 0) && !settle(prefix)) return true;
    const children: { child: Prefix; bound: Exact }[] = [];
    for (const child of continuations(instance, prefix)) {
      if (giveUp()) return false;
      children.push({ child, bound: lowerBound(instance, child) });
    }
    children.sort((a, b) => a.bound.compare(b.bound));
    return children.every(({ child, bound }) => upper.le(bound) || search(child));
  }

  const complete = search({
    steps: [],
    unfinished: releaseOrder(instance),
    end: Exact.ZERO,
    cost: Exact.ZERO,
  });
  return { lower: complete ? upper : known.lower, upper, schedule };
}

/** The next pieces that an optimum in normal form can have. */
function* continuations(instance: Instance, prefix: Prefix): Generator<Prefix> {
  const { jobs, model } = instance;
  const last = prefix.steps.at(-1);
  const latestRelease = jobs[prefix.unfinished.at(-1) ?? 0].release;

  for (const [position, job] of prefix.unfinished.entries()) {
    if (!mayRunNext(instance, prefix, position)) continue;
    // A preemption is pointless unless it makes way for a job that came after the piece began.
    const justified = !last || last.completes || last.start.lt(jobs[job].release);
    if (justified) yield extend(instance, prefix, job, true);
    const worthSplitting = prefix.end.max(jobs[job].release).lt(latestRelease) && model.repeat.lt(Exact.ONE);
    if (worthSplitting && (justified || model.name !== "setup")) yield extend(instance, prefix, job, false);
  }
}

function mayRunNext(instance: Instance, prefix: Prefix, position: number): boolean {
  const { jobs } = instance;
  const job = prefix.unfinished[position];
  const previous = prefix.steps.findLastIndex((step) => step.job === job);
  if (previous >= 0) {
    // Two pieces of a job merge, unless something between them was released after the first began.
    const { start } = prefix.steps[previous];
    return prefix.steps.slice(previous + 1).some((step) => start.lt(jobs[step.job].release));
  }
  // Identical jobs begin in order.
  const twin = prefix.unfinished[position - 1];
  return (
    position === 0 ||
    firstStepOf(prefix, twin) >= 0 ||
    !jobs[twin].release.eq(jobs[job].release) ||
    !jobs[twin].processing.eq(jobs[job].processing) ||
    !setupOf(instance, twin).eq(setupOf(instance, job))
  );
}
