import type { Intervals } from "./pieces.ts";

/** One link of the chain K*: the interval k(i), and how many of its first pieces belong to jobs that outlast C_[l]. */
export interface Link {
  readonly k: number;
  readonly h: number;
}

/** A class K of Appendix A's partition. `chain` is K*; it is empty if K begins after l. */
export interface Class {
  readonly members: readonly number[];
  readonly chain: readonly Link[];
}

/** Steps 1 and 2: an interval that resumes a job joins the class in which that job was preempted. */
export function partitionOf<N>(intervals: Intervals<N>): Class[] {
  const classes: number[][] = [];
  const classOfJob = new Map<number, number[]>();
  for (const k of intervals.indices) {
    const members = classOfJob.get(intervals.pieces[k][0].job) ?? [];
    if (members.push(k) === 1) classes.push(members);
    for (const { job } of intervals.preempted(k)) classOfJob.set(job, members);
  }
  const lastOpening = new Map(
    intervals.indices.slice(0, intervals.l).map((k) => [intervals.pieces[k][0].job, k]),
  );

  /** Steps 1′ to 5′. */
  function chainFrom(first: number): Link[] {
    const chain: Link[] = [];
    for (let k = first; k > (chain.at(-1)?.k ?? 0) && k <= intervals.l; ) {
      const h = intervals.pieces[k].filter(({ job }) => intervals.outlasts(job)).length;
      chain.push({ k, h });
      k = lastOpening.get(intervals.pieces[k][h - 1]?.job) ?? 0;
    }
    return chain;
  }
  return classes.map((members) => ({ members, chain: chainFrom(members[0]) }));
}

/** The paper's H(i): h(i) − 1, but h(g) for the last link. */
export function heightsOf(chain: readonly Link[]): number[] {
  return chain.map(({ h }, i) => (i + 1 < chain.length ? h - 1 : h));
}
