import { Heap } from "../../kernel/basics/heap.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import { type Instance, releaseOrder, setupOf, sizeOf } from "./instance.ts";
import { keptFraction } from "./models.ts";
import type { Piece, Schedule } from "./schedule.ts";

/** What H does when a new job would finish at the same time as the running one. */
export type TieChoice = "keep" | "preempt";

interface Waiting {
  readonly job: number;
  readonly setup: Exact;
  /** A whole setup and the remaining processing: how long the job needs from its next start. */
  readonly size: Exact;
  readonly arrival: number;
}

/**
 * Algorithm H: at each completion and each release, run the job that can finish first.
 * Among waiting jobs of equal size it takes the shorter setup, then the earlier release.
 * `ties` is one rule, or a function that is asked at each tie.
 */
export function algorithmH(instance: Instance, ties: TieChoice | (() => TieChoice) = "keep"): Schedule {
  const order = releaseOrder(instance);
  const kept = keptFraction(instance.model);
  const counted = (work: Exact): Exact => (kept.eq(Exact.ONE) ? work : work.times(kept));
  const waiting = new Heap<Waiting>(
    (a, b) => a.size.compare(b.size) || a.setup.compare(b.setup) || a.arrival - b.arrival,
  );
  const pieces: Piece[] = [];
  let arrived = 0;

  const nextRelease = (): Exact | undefined =>
    arrived < order.length ? instance.jobs[order[arrived]].release : undefined;

  function admit(now: Exact): void {
    for (; nextRelease()?.le(now); arrived++) {
      const job = order[arrived];
      waiting.push({ job, setup: setupOf(instance, job), size: sizeOf(instance, job), arrival: arrived });
    }
  }

  /** When the running job leaves the machine: at `finish`, or at a release that beats it. */
  function runUntil(finish: Exact): Exact {
    for (let release = nextRelease(); release?.lt(finish); release = nextRelease()) {
      admit(release);
      const lead = waiting.peek()?.size.plus(release).compare(finish) ?? 1;
      if (lead < 0 || (lead === 0 && (typeof ties === "string" ? ties : ties()) === "preempt")) {
        return release;
      }
    }
    return finish;
  }

  let preempted: Waiting | undefined;
  for (let now = nextRelease(); now; ) {
    admit(now);
    const running = waiting.pop();
    if (preempted) waiting.push(preempted);
    if (!running) {
      now = nextRelease();
      continue;
    }
    const finish = now.plus(running.size);
    const end = runUntil(finish);
    const setupEnd = now.plus(running.setup).min(end);
    pieces.push({ job: running.job, start: now, setupEnd, end });
    preempted = end.lt(finish)
      ? { ...running, size: running.size.minus(counted(end.minus(setupEnd))) }
      : undefined;
    now = end;
  }
  return pieces;
}
