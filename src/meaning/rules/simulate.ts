import { Heap } from "../../kernel/basics/heap.ts";
import { EXACT } from "../../kernel/numbers/arithmetic.ts";
import type { Exact } from "../../kernel/numbers/exact.ts";
import { type Instance, releaseOrder, setupOf, sizeOf } from "../model/instance.ts";
import type { Piece, Schedule } from "../model/schedule.ts";
import { type JobState, type Meaning, type Moment, meaningOf } from "./meaning.ts";
import type { Rule } from "./syntax.ts";

/** One choice that a rule made. `best` and `running` are positions of jobs in the instance. */
export type Decision = { readonly now: Exact; readonly best: number } & (
  | { readonly kind: "start" | "wait"; readonly state: JobState<Exact>; readonly until?: Exact }
  | { readonly kind: "preempt" | "keep"; readonly running: number; readonly moment: Moment<Exact, number> }
);

interface Waiting extends JobState<Exact> {
  /** Its place in the order of release, and of input among equal releases. */
  readonly arrival: number;
  keys: readonly Exact[];
}

function inOrder(a: Waiting, b: Waiting): number {
  for (let i = 0; i < a.keys.length; i++) {
    const order = a.keys[i].compare(b.keys[i]);
    if (order !== 0) return order;
  }
  return a.arrival - b.arrival;
}

const meanings = new WeakMap<Rule, { repeat: Exact; meaning: Meaning<Exact, boolean, number> }>();

/** Searches run one rule on many small instances, so its meaning is prepared once. */
function exactMeaning(rule: Rule, { model }: Instance): Meaning<Exact, boolean, number> {
  const known = meanings.get(rule);
  if (known?.repeat.eq(model.repeat)) return known.meaning;
  const meaning = meaningOf(rule, model, EXACT);
  meanings.set(rule, { repeat: model.repeat, meaning });
  return meaning;
}

/**
 * The rule's schedule. At one instant the completion comes first, then all the releases, then the decision.
 * `overrule` may answer in the rule's place whether to preempt, as H's choices at ties do.
 */
export function simulate(
  rule: Rule,
  instance: Instance,
  onDecision?: (decision: Decision) => void,
  overrule?: (moment: Moment<Exact, number>) => boolean | undefined,
): Schedule {
  const meaning = exactMeaning(rule, instance);
  const { jobs, setup: s } = instance;
  const order = releaseOrder(instance);
  const waiting = new Heap<Waiting>(inOrder);
  const pieces: Piece[] = [];
  let [arrived, done] = [0, 0];

  const nextRelease = (): Exact | undefined =>
    arrived < order.length ? jobs[order[arrived]].release : undefined;

  function enqueue(arrival: number, size: Exact): void {
    const { release, processing } = jobs[order[arrival]];
    const job: Waiting = {
      release,
      processing,
      setup: setupOf(instance, order[arrival]),
      size,
      arrival,
      keys: [],
    };
    job.keys = meaning.keys(job);
    waiting.push(job);
  }

  function admit(now: Exact): void {
    for (; nextRelease()?.le(now); arrived++) enqueue(arrived, sizeOf(instance, order[arrived]));
  }

  /** Runs the job until it completes, or until a release at which the rule preempts it. */
  function runPiece(job: Waiting, start: Exact): { end: Exact; rest?: Exact } {
    const finish = start.plus(job.size);
    for (let now = nextRelease(); now?.lt(finish); now = nextRelease()) {
      admit(now);
      const best = waiting.peek() ?? job;
      const { running } = meaning.interrupted(job, start, now);
      const moment = { now, s, best, running, waiting: arrived - done - 1, done };
      const kind = (overrule?.(moment) ?? meaning.preempts(moment)) ? "preempt" : "keep";
      onDecision?.({ kind, now, best: order[best.arrival], running: order[job.arrival], moment });
      if (kind === "preempt") return { end: now, rest: running.size };
    }
    done++;
    return { end: finish };
  }

  let preempted: { arrival: number; rest: Exact } | undefined;
  for (let now = nextRelease(); now; ) {
    admit(now);
    const best = waiting.peek();
    if (!best) {
      now = nextRelease();
      continue;
    }
    const job = order[best.arrival];
    if (!preempted) {
      const until: Exact | undefined = meaning.waitUntil?.(best, s);
      const waits = until !== undefined && now.lt(until);
      onDecision?.({ kind: waits ? "wait" : "start", now, best: job, state: best, until });
      if (waits) {
        now = nextRelease()?.min(until) ?? until;
        continue;
      }
    }
    waiting.pop();
    if (preempted) enqueue(preempted.arrival, preempted.rest);
    const { end, rest } = runPiece(best, now);
    pieces.push({ job, start: now, setupEnd: now.plus(best.setup).min(end), end });
    preempted = rest && { arrival: best.arrival, rest };
    now = end;
  }
  return pieces;
}
