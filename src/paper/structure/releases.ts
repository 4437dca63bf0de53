import type { Exact } from "../../kernel/numbers/exact.ts";
import type { Case } from "../../meaning/claims/problem.ts";
import { algorithmH } from "../../meaning/model/algorithm-h.ts";
import { type Instance, releaseOrder, subInstance } from "../../meaning/model/instance.ts";
import { sortedCompletions } from "../../meaning/model/schedule.ts";
import { type Entry, entriesAt, primedOf } from "./appendix-b.ts";

/** One run at a release: the new job's processing time, and Q just before and just after it joins. */
export interface Side {
  readonly p: Exact;
  readonly before: readonly Entry[];
  readonly after: readonly Entry[];
}

/** One step of Appendix B's induction: a job is released at τ > 0, in J and in J′. */
export interface Release {
  readonly at: string;
  readonly s: Exact;
  /** The paper's k, counted from 0: t_(k−1) < τ ≤ t_k. */
  readonly k: number;
  readonly all: Side;
  readonly primed: Side;
  /** Stands for ∞. Every endless quantity has exactly this value, however long its job has run. */
  readonly endless: Exact;
}

/** Jobs that are released together join one at a time, so each Q comes from a run on the jobs so far. */
export function releasesOf(sample: Case): Release[] {
  const { instance } = sample;
  const { primed, horizon } = primedOf(sample);
  const endless = horizon.plus(horizon);
  const capped = (value: Exact): Exact => (value.le(horizon) ? value : endless);
  const order = releaseOrder(instance);
  const completions = sortedCompletions(algorithmH(instance));

  function sidesOf(whole: Instance): (i: number, t: Exact) => Side {
    const runs = order.map((_, i) => {
      const soFar = subInstance(whole, order.slice(0, i + 1));
      return { soFar, schedule: algorithmH(soFar) };
    });
    const entries = (i: number, t: Exact): Entry[] =>
      i < 0
        ? []
        : entriesAt(runs[i].soFar, runs[i].schedule, t).map(({ total, q }) => ({
            total: capped(total),
            q: capped(q),
          }));
    return (i, t) => ({
      p: capped(whole.jobs[order[i]].processing),
      before: entries(i - 1, t),
      after: entries(i, t),
    });
  }

  const [inAll, inPrimed] = [sidesOf(instance), sidesOf(primed)];
  return order.flatMap((job, i) => {
    const t = instance.jobs[job].release;
    if (t.sign === 0) return [];
    const k = completions.filter((time) => time.lt(t)).length;
    return {
      at: `τ = ${t}, k = ${k + 1}`,
      s: instance.setup,
      k,
      all: inAll(i, t),
      primed: inPrimed(i, t),
      endless,
    };
  });
}

/** The position that the new job takes in Q. */
export function placeOf({ p, before }: Side, s: Exact): number {
  return before.filter(({ total }) => total.le(s.plus(p))).length;
}

/** None applies if the machine was idle, since there is then no job [k]. */
export function caseOf({ s, k, all, primed }: Release): number | undefined {
  if (k >= all.before.length) return undefined;
  return (placeOf(all, s) > k ? 1 : 3) + (placeOf(primed, s) > k ? 0 : 1);
}

export function isDisplacing(release: Release): boolean {
  return caseOf(release) === 2 || caseOf(release) === 4;
}

/** Whether q_[k] > q′_[k] just before the release, which is the hard part of Case 4. */
export function isBehind({ k, all, primed }: Release): boolean {
  return k < all.before.length && primed.before[k].q.lt(all.before[k].q);
}
