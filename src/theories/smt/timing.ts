import { and, type Formula, le, lt, not } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import type { Script } from "../../kernel/logic/script.ts";
import type { Policy } from "./policy.ts";
import type { Queue } from "./queue.ts";

/** A queue with its times. An entry starts at the work before it plus its delay. */
export interface Timing {
  readonly queue: Queue;
  /** For each entry, the time before its start that the machine spent idle or on preempted pieces. */
  readonly delays: readonly Linear[];
}

/** How far each entry has got at some instant. */
export interface RunProgress {
  readonly begun: readonly Formula[];
  readonly done: readonly Formula[];
  readonly runs: readonly Formula[];
  /** When the running entry began. */
  readonly start: Linear;
  /** The value at the place of the running entry. It means nothing if none runs. */
  current(name: string, valueAt: (k: number) => Linear): Linear;
}

export function progressAt(script: Script, tag: string, { queue, delays }: Timing, now: Linear): RunProgress {
  const starts = delays.map((delay, k) => queue.work[k].plus(delay));
  // A start that was planned for this very instant comes after its releases, even if the job takes no time.
  const begun = starts.map((start, k) => script.define(`${tag}_begun${k + 1}`, lt(start, now)));
  const done = delays.map((delay, k) =>
    script.define(`${tag}_done${k + 1}`, and(begun[k], le(queue.work[k + 1].plus(delay), now))),
  );
  const current: RunProgress["current"] = (name, valueAt) =>
    done
      .slice(0, -1)
      .reduceRight(
        (later, isDone, k) => script.choose(`${tag}_${name}${k + 1}`, isDone, later, valueAt(k)),
        done.length > 0 ? valueAt(done.length - 1) : Linear.ZERO,
      );
  const runs = begun.map((started, k) => and(started, not(done[k])));
  return { begun, done, runs, current, start: current("start", (k) => starts[k]) };
}

interface Arrival extends RunProgress {
  readonly now: Linear;
  /** Whether the running entry is preempted. */
  readonly takes: Formula;
  /** The queue afterwards. */
  readonly queue: Queue;
}

export function delaysAfter(
  script: Script,
  tag: string,
  before: Timing,
  { now, takes, queue, begun, done, runs, start }: Arrival,
  waitUntil: Policy["waitUntil"],
): Linear[] {
  const nameAt = (k: number): string => `${tag}_delay${k + 1}`;
  if (!waitUntil) {
    // All that is unfinished runs back to back, and so shares one delay.
    const idle = now.minus(before.queue.work[done.length]);
    const cut = script.choose(`${tag}_cut`, takes, now.minus(start), Linear.ZERO);
    const shared = script.max(`${tag}_idle`, before.delays.at(-1) ?? idle, idle).plus(cut);
    return [...before.delays.map((delay, k) => script.choose(nameAt(k), done[k], delay, shared)), shared];
  }

  const delays: Linear[] = [];
  for (const [k, entry] of queue.entries.entries()) {
    const name = nameAt(k);
    const ready = script.max(`${name}_ready`, now, waitUntil(entry)).minus(queue.work[k]);
    const planned = script.max(`${name}_free`, delays.at(-1) ?? ready, ready);
    if (k === begun.length) delays.push(planned);
    else {
      // A job that preempts does not wait.
      const atOnce = now.minus(queue.work[k]);
      const fixed = script.choose(`${name}_begun`, and(takes, runs[k]), atOnce, before.delays[k]);
      delays.push(script.choose(name, begun[k], fixed, planned));
    }
  }
  return delays;
}
