import { Exact } from "./exact.ts";
import { Heap } from "./heap.ts";
import { type Instance, releaseOrder, setupOf, sizeOf } from "./instance.ts";
import type { Schedule } from "./schedule.ts";

/** The jobs in the given order, each in one piece and as early as it can be. */
export function inSequence(instance: Instance, order: readonly number[]): Schedule {
  let end = Exact.ZERO;
  return order.map((job) => {
    const start = end.max(instance.jobs[job].release);
    const setupEnd = start.plus(setupOf(instance, job));
    end = setupEnd.plus(instance.jobs[job].processing);
    return { job, start, setupEnd, end };
  });
}

/** Release order wastes no setup and idles only when it must, so its makespan is the least. */
export function makespanOptimum(instance: Instance): Schedule {
  return inSequence(instance, releaseOrder(instance));
}

/** Never preempts, and always takes the job that can finish first, waiting for it if need be. O(n²). */
export function earliestFinishFirst(instance: Instance): Schedule {
  const left = releaseOrder(instance);
  let now = Exact.ZERO;
  const order = instance.jobs.map(() => {
    const finishes = left.map((job) => now.max(instance.jobs[job].release).plus(sizeOf(instance, job)));
    now = finishes.reduce((first, finish) => first.min(finish));
    return left.splice(finishes.indexOf(now), 1)[0];
  });
  return inSequence(instance, order);
}

export interface Load {
  readonly release: Exact;
  readonly size: Exact;
}

/** The completion times, in order, of SRPT with free preemption. `loads` are sorted by release. */
export function srpt(loads: readonly Load[]): Exact[] {
  const remaining = new Heap<Exact>((a, b) => a.compare(b));
  const done: Exact[] = [];
  let now = Exact.ZERO;

  function workUntil(limit?: Exact): void {
    for (let size = remaining.pop(); size; size = remaining.pop()) {
      const finish = now.plus(size);
      if (limit?.lt(finish)) {
        remaining.push(finish.minus(limit));
        return;
      }
      done.push(finish);
      now = finish;
    }
  }

  for (const { release, size } of loads) {
    workUntil(release);
    now = release;
    remaining.push(size);
  }
  workUntil();
  return done;
}

/**
 * SRPT on sizes s + p. Its k-th completion is the least makespan of any k jobs, so in every model
 * no schedule's k-th completion is earlier, and the sum is a lower bound on total completion time.
 */
export function srptCompletions(instance: Instance): Exact[] {
  return srpt(
    releaseOrder(instance).map((job) => ({
      release: instance.jobs[job].release,
      size: sizeOf(instance, job),
    })),
  );
}
