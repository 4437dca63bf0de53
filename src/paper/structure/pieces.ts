import { Exact } from "../../kernel/numbers/exact.ts";
import { type Instance, setupOf } from "../../meaning/model/instance.ts";
import { completing, type Schedule } from "../../meaning/model/schedule.ts";

/** The paper's J_i^k, with its letters. */
export interface JobPiece {
  readonly job: number;
  readonly start: Exact;
  /** Time spent on setup, and on processing. */
  readonly s: Exact;
  readonly t: Exact;
  /** The job's remaining processing afterwards. */
  readonly q: Exact;
  readonly r: Exact;
  readonly p: Exact;
}

/** A schedule of H with no idle time, in Section 3.1's terms. As in the paper, k counts from 1. */
export class Intervals {
  readonly s: Exact;
  /** C[0] is the start, and C[k] the k-th completion. */
  readonly C: Exact[];
  /** pieces[k] are the λ(k) pieces between C[k − 1] and C[k]. */
  readonly pieces: JobPiece[][] = [[]];
  /** The last k with λ(k) ≥ 2, or 0. */
  readonly l: number;
  /** The k at which each job completes. */
  readonly rank = new Map<number, number>();

  constructor(instance: Instance, period: Schedule) {
    this.s = setupOf(instance, period[0].job);
    this.C = [period[0].start];
    const completes = completing(period);
    const left = new Map<number, Exact>();
    let current: JobPiece[] = [];
    period.forEach(({ job, start, setupEnd, end }, index) => {
      const { release: r, processing: p } = instance.jobs[job];
      const t = end.minus(setupEnd);
      const q = (left.get(job) ?? p).minus(t);
      left.set(job, q);
      current.push({ job, start, s: setupEnd.minus(start), t, q, r, p });
      if (!completes[index]) return;
      this.rank.set(job, this.pieces.length);
      this.pieces.push(current);
      this.C.push(end);
      current = [];
    });
    this.l = Math.max(
      0,
      this.pieces.findLastIndex((pieces) => pieces.length >= 2),
    );
  }

  /** 1, …, n. */
  get indices(): number[] {
    return [...this.pieces.keys()].slice(1);
  }

  /** The pieces of interval k that are preempted. */
  preempted(k: number): JobPiece[] {
    return this.pieces[k].slice(0, -1);
  }

  /** Whether the job is completed after C_[l]. */
  outlasts(job: number): boolean {
    return (this.rank.get(job) ?? 0) > this.l;
  }
}

export function setupsOf(pieces: readonly JobPiece[]): Exact {
  return Exact.sum(pieces.map(({ s }) => s));
}
