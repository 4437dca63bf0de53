import type { Deciding } from "../../kernel/numbers/arithmetic.ts";
import type { Exact } from "../../kernel/numbers/exact.ts";
import type { JobTimes } from "../../meaning/model/instance.ts";
import { keptFraction, type Model } from "../../meaning/model/models.ts";
import { completing, type Schedule } from "../../meaning/model/schedule.ts";

/** A rival schedule without its times: the jobs of its pieces, and the processing done in each preempted piece. */
export type Plan<N> = readonly { readonly job: number; readonly work?: N }[];

export function planOf(schedule: Schedule): Plan<Exact> {
  const completes = completing(schedule);
  // A piece that is preempted before it does any work is of no use.
  return schedule.flatMap(({ job, setupEnd, end }, piece) => {
    if (completes[piece]) return { job };
    return setupEnd.lt(end) ? { job, work: end.minus(setupEnd) } : [];
  });
}

/** The total completion time when each piece starts as early as it can. */
export function costOf<N, B>(
  plan: Plan<N>,
  jobs: readonly JobTimes<N>[],
  model: Model,
  { plus, minus, max, below, decide, scaling }: Deciding<N, B>,
): N {
  const owed = jobs.map((job) => job.processing);
  const ends: N[] = [];
  let now: N | undefined;
  for (const { job, work } of plan) {
    const { release, setup } = jobs[job];
    now = plus(plus(now === undefined ? release : max(now, release), setup), work ?? owed[job]);
    if (work === undefined) ends.push(now);
    else if (decide(below(work, owed[job], false)))
      owed[job] = minus(owed[job], scaling(keptFraction(model))(work));
  }
  return ends.reduce(plus);
}
