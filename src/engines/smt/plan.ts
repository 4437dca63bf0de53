import { and, FALSE, type Formula, le, lt, not, or, TRUE } from "../../logic/formula.ts";
import { Linear } from "../../logic/linear.ts";
import type { Script } from "../../logic/script.ts";
import type { Policy } from "./policy.ts";
import { type Entry, entryOf, Queue } from "./queue.ts";
import type { Stage, SymbolicJob } from "./symbolic.ts";

const { ZERO } = Linear;

/** What a rule has done, and will do if no more jobs arrive. */
interface Plan extends Stage {
  readonly queue: Queue;
  /** For each entry, the time before its start that went to no completing piece. */
  readonly delays: readonly Linear[];
}

/**
 * Any rule in any model, one arrival at a time: the stage after each of `jobs`, which are sorted by
 * release. A stage at which the next job is released too has not yet decided whether to preempt.
 * docs/smt.md explains the plan.
 */
export function encodePlan(
  script: Script,
  tag: string,
  jobs: readonly SymbolicJob[],
  policy: Policy,
): Stage[] {
  let plan: Plan = {
    queue: Queue.empty(script),
    delays: [],
    completions: [],
    tct: ZERO,
    waste: ZERO,
    preemptions: ZERO,
    period: { X: ZERO, Cl: jobs[0].release },
    takes: FALSE,
    done: [],
  };
  return jobs.map(({ number, release, setup, size }, arrival) => {
    const job = {
      release,
      setup,
      size,
      processing: size.minus(setup),
      number: Linear.of(number),
      arrival: Linear.of(arrival),
    };
    const decides = arrival + 1 < jobs.length ? lt(release, jobs[arrival + 1].release) : TRUE;
    plan = arrive(script, `${tag}${number}`, plan, job, decides, policy);
    return plan;
  });
}

function arrive(
  script: Script,
  tag: string,
  before: Plan,
  job: Entry,
  decides: Formula,
  policy: Policy,
): Plan {
  const now = job.release;
  const { entries, work } = before.queue;
  const starts = before.delays.map((delay, k) => work[k].plus(delay));
  // A start that was planned for this very instant comes after its releases, even if the job takes no time.
  const begun = starts.map((start, k) => script.define(`${tag}_begun${k + 1}`, lt(start, now)));
  const done = before.completions.map((end, k) =>
    script.define(`${tag}_done${k + 1}`, and(begun[k], le(end, now))),
  );
  const runs = begun.map((started, k) => and(started, not(done[k])));

  const stays = entries.map((entry, k) =>
    script.define(`${tag}_stays${k + 1}`, or(begun[k], policy.precedes(entry, job, TRUE))),
  );
  const joined = before.queue.inserted(`${tag}_joined`, job, stays);

  /** The value at the first place that is not done. */
  const current = (name: string, values: readonly Linear[]): Linear =>
    done
      .slice(0, -1)
      .reduceRight(
        (later, isDone, k) => script.choose(`${tag}_${name}${k + 1}`, isDone, later, values[k]),
        values[done.length - 1] ?? ZERO,
      );
  const [held, best] = [entries, joined.entries.slice(1)].map((row, index) =>
    entryOf((field) =>
      current(
        `${["running", "best"][index]}_${field}`,
        row.map((entry) => entry[field]),
      ),
    ),
  );
  const { running, wastedSetup } = policy.interrupted(held, current("start", starts), now);
  const waiting = [TRUE, ...begun.map(not)];
  const busy = and(decides, or(...runs));
  const takes = script.define(
    `${tag}_takes`,
    busy === FALSE ? FALSE : and(busy, policy.preempts({ now, best, running, waiting, done }, `${tag}_tie`)),
  );
  const ifTaken = (name: string, value: Linear): Linear =>
    script.choose(`${tag}_${name}`, takes, value, ZERO);

  const preempted = { ...held, size: running.size };
  const advance = joined.entries.map((entry, k) => {
    const ahead = or(runs[k - 1] ?? FALSE, policy.precedes(entry, preempted));
    return k === 0
      ? FALSE
      : script.define(`${tag}_advances${k + 1}`, and(takes, not(begun[k] ?? FALSE), ahead));
  });
  const open = joined.entries.map((_, k) => not(done[k] ?? FALSE));
  const queue = joined.moved(
    tag,
    preempted,
    held.size,
    advance,
    open.map((isOpen) => and(takes, isOpen)),
  );

  const delays: Linear[] = [];
  const { waitUntil } = policy;
  if (waitUntil) {
    for (const [k, entry] of queue.entries.entries()) {
      const name = `${tag}_delay${k + 1}`;
      const ready = script.max(`${name}_ready`, now, waitUntil(entry)).minus(queue.work[k]);
      const planned = k === 0 ? ready : script.max(`${name}_free`, delays[k - 1], ready);
      const fixed =
        k < begun.length
          ? script.choose(`${name}_begun`, and(takes, runs[k]), now.minus(work[k]), before.delays[k])
          : ZERO;
      delays.push(script.choose(name, begun[k] ?? FALSE, fixed, planned));
    }
  } else {
    // With no waits, all that is unfinished runs back to back.
    const idle = now.minus(work[entries.length]);
    const common = script
      .max(`${tag}_idle`, before.delays.at(-1) ?? idle, idle)
      .plus(ifTaken("cut", now.minus(running.start)));
    delays.push(
      ...open.map((isOpen, k) =>
        script.choose(`${tag}_delay${k + 1}`, isOpen, common, before.delays[k] ?? ZERO),
      ),
    );
  }

  const completions = delays.map((delay, k) => queue.work[k + 1].plus(delay));
  const wasted = ifTaken("wasted", wastedSetup);
  const afterIdle = lt(before.completions.at(-1) ?? now, now);
  const { X, Cl } = before.period;
  return {
    queue,
    delays,
    completions,
    tct: Linear.sum(completions),
    numbers: queue.entries.map(({ number }) => number),
    waste: before.waste.plus(wasted),
    preemptions: before.preemptions.plus(ifTaken("count", Linear.of(1))),
    period: {
      X: script.choose(`${tag}_X`, afterIdle, ZERO, X.plus(wasted)),
      Cl: script.choose(
        `${tag}_Cl`,
        afterIdle,
        now,
        script.choose(`${tag}_Cl_busy`, takes, now.plus(best.size), Cl),
      ),
    },
    takes,
    done,
  };
}
