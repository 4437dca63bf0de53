import { Exact } from "../../kernel/numbers/exact.ts";
import type { Case } from "../../meaning/claims/problem.ts";
import { algorithmH } from "../../meaning/model/algorithm-h.ts";
import { type Instance, sizeOf, subInstance } from "../../meaning/model/instance.ts";
import { type Schedule, sortedCompletions } from "../../meaning/model/schedule.ts";
import type { Relations } from "./appendix-a.ts";
import type { Relation } from "./relation.ts";

/** A released job at one instant: the paper's s_i(t) + q_i(t), and q_i(t). */
export interface Entry {
  readonly total: Exact;
  readonly q: Exact;
}

/** H on J and on J′, in which the jobs outside the subset never finish. */
export interface Pair {
  readonly s: Exact;
  /** The completion times of J, J′ and the subset I itself. */
  readonly completions: readonly [Exact[], Exact[], Exact[]];
  /**
   * Q(t) and the finite part of Q′(t) at each release and completion, and just before it. In between,
   * only each one's least positive entry changes, linearly, so these instants stand for all.
   */
  readonly instants: readonly { readonly t: Exact; readonly Q: Entry[]; readonly primed: Entry[] }[];
}

/** The paper's J′. An entry is finite if it is within the `horizon`. */
export function primedOf({ instance, subset = [] }: Case): { primed: Instance; horizon: Exact } {
  // "Infinite" is longer than all finite work and all releases together.
  const horizon = Exact.sum(
    instance.jobs.map(({ release }, job) => release.plus(sizeOf(instance, job)).plus(instance.setup)),
  );
  const forever = horizon.times(Exact.of(3));
  const primed = {
    ...instance,
    jobs: instance.jobs.map((job, index) => (subset.includes(index) ? job : { ...job, processing: forever })),
  };
  return { primed, horizon };
}

export function pairOf({ instance, subset = [] }: Case): Pair {
  const { primed, horizon } = primedOf({ instance, subset });
  const [schedule, primedSchedule] = [algorithmH(instance), algorithmH(primed)];
  const [all, finite] = [schedule, primedSchedule].map((pieces) =>
    sortedCompletions(pieces).filter((time) => time.le(horizon)),
  );

  const events = [...instance.jobs.map(({ release }) => release), ...all, ...finite].sort((a, b) =>
    a.compare(b),
  );
  const times = events.flatMap((t, index) =>
    index > 0 && t.eq(events[index - 1]) ? [] : [t.minus(Exact.EPSILON), t],
  );
  return {
    s: instance.setup,
    completions: [all, finite, sortedCompletions(algorithmH(subInstance(instance, subset)))],
    instants: times.map((t) => ({
      t,
      Q: entriesAt(instance, schedule, t),
      primed: entriesAt(primed, primedSchedule, t).filter(({ total }) => total.le(horizon)),
    })),
  };
}

/** Q(t), in order. The running job comes before a waiting one that needs as long. */
export function entriesAt({ jobs, setup }: Instance, schedule: Schedule, t: Exact): Entry[] {
  const states = jobs.map(({ processing }) => ({ s: setup, q: processing }));
  for (const { job, start, setupEnd, end } of schedule) {
    if (t.lt(start)) break;
    const q = states[job].q.minus(t.min(end).minus(setupEnd).max(Exact.ZERO));
    const s = t.lt(end) ? start.plus(setup).minus(t).max(Exact.ZERO) : q.sign === 0 ? Exact.ZERO : setup;
    states[job] = { s, q };
  }
  const entries = states.flatMap(({ s, q }, job) => (jobs[job].release.le(t) ? { total: s.plus(q), q } : []));
  return entries.sort((a, b) => a.total.compare(b.total) || b.q.compare(a.q));
}

/** With it, that J′ and I have the same completions. Counts at all times compare as sorted completions do. */
export const equation9: Relations<Pair> = ({ completions: [all, primed, subset] }, perturbed) =>
  subset.flatMap((time, k): Relation[] => [
    { at: `completion ${k + 1} of J and J′`, left: all[k], is: perturbed ? "=" : "≤", right: primed[k] },
    { at: `completion ${k + 1} of J′ and I`, left: primed[k], is: "=", right: time },
  ]);

function dominance(
  instants: Pair["instants"],
  part: keyof Entry,
  from: (t: Exact) => number = () => 0,
): Relation[] {
  return instants.flatMap(({ t, Q, primed }) =>
    primed
      .map(
        (entry, i): Relation => ({
          at: `t = ${t}, i = ${i + 1}`,
          left: Q[i][part],
          is: "≤",
          right: entry[part],
        }),
      )
      .slice(from(t)),
  );
}

function atCompletions({ instants, completions }: Pair): Pair["instants"] {
  return instants.filter(({ t }) => t.sign === 0 || completions[0].some((time) => time.eq(t)));
}

export const equation10: Relations<Pair> = ({ instants }, perturbed) =>
  dominance(instants, perturbed ? "q" : "total");

export const equation11: Relations<Pair> = (pair, perturbed) =>
  dominance(atCompletions(pair), "total").map((relation) =>
    perturbed ? { ...relation, is: "=" } : relation,
  );

export const equation12: Relations<Pair> = (pair, perturbed) =>
  dominance(
    perturbed ? pair.instants : atCompletions(pair),
    "q",
    (t) => pair.completions[0].filter((time) => time.le(t)).length,
  );
