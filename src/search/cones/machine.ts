import { Heap } from "../../kernel/basics/heap.ts";
import type { JobTimes } from "../../meaning/claims/quantities.ts";
import type { JobState, Meaning } from "../../meaning/rules/meaning.ts";
import type { Deciding } from "./deciding.ts";

/** One stay of a job on the machine. */
export interface Stay<N> {
  readonly job: number;
  readonly start: N;
  readonly end: N;
  /** Present if the job was preempted. */
  readonly wasted?: N;
}

interface Waiting<N> extends JobState<N> {
  readonly job: number;
  readonly arrival: number;
  keys: readonly N[];
}

export interface Piece<N> {
  readonly state: Waiting<N>;
  readonly start: N;
  /** When it ends, unless it is preempted. */
  readonly finish: N;
}

/** A rule at work, fed one release at a time, in any arithmetic that decides. The tests hold it against `simulate`. */
export class Machine<N, B = boolean> {
  readonly stays: Stay<N>[] = [];
  readonly waiting: Heap<Waiting<N>>;
  running?: Piece<N>;
  now?: N;
  arrived = 0;
  done = 0;
  /** Whether jobs were released at `now`, and the rule has yet to be asked about them. */
  private news = false;

  constructor(
    readonly meaning: Meaning<N, B, number>,
    private readonly numbers: Deciding<N, B>,
    readonly s: N,
  ) {
    const { decide, truth } = numbers;
    this.waiting = new Heap((a, b) =>
      decide(meaning.precedes(a.keys, b.keys, truth(a.arrival < b.arrival))) ? -1 : 1,
    );
  }

  /** Jobs must come in order of release. */
  release(job: number, times: JobTimes<N>): void {
    if (this.now === undefined || this.before(this.now, times.release)) this.advance(times.release);
    this.enqueue(job, this.arrived++, times, this.numbers.plus(times.setup, times.processing));
    this.news = true;
  }

  /** Works until a later time, and stops before the decision that is due then. With no time, works to the end. */
  advance(until?: N): void {
    let { now } = this;
    this.now = until;
    if (now === undefined) return;
    this.mayPreempt(now);
    for (;;) {
      if (this.running) {
        const { state, start, finish } = this.running;
        if (until !== undefined && this.before(until, finish)) return;
        this.stays.push({ job: state.job, start, end: finish });
        this.running = undefined;
        this.done++;
        now = finish;
      }
      const next = this.nextPiece(now);
      if (!next || (until !== undefined && !this.before(next.start, until))) return;
      this.start(next);
    }
  }

  /** Takes the decision that is due now, as if nothing more came. Gives the piece that is running, or else is next. */
  settle(): Piece<N> | undefined {
    const { now } = this;
    if (now === undefined) return undefined;
    this.mayPreempt(now);
    if (this.running) return this.running;
    const next = this.nextPiece(now);
    if (next && !this.before(now, next.start)) this.start(next);
    return next;
  }

  private nextPiece(now: N): Piece<N> | undefined {
    const state = this.waiting.peek();
    if (!state) return undefined;
    const earliest = this.meaning.waitUntil?.(state, this.s);
    return this.pieceOf(state, earliest === undefined ? now : this.numbers.max(now, earliest));
  }

  private pieceOf(state: Waiting<N>, start: N): Piece<N> {
    return { state, start, finish: this.numbers.plus(start, state.size) };
  }

  private mayPreempt(now: N): void {
    const best = this.news && this.waiting.peek();
    this.news = false;
    if (!this.running || !best) return;
    const { state, start } = this.running;
    const { running, wastedSetup } = this.meaning.interrupted(state, start, now);
    const { s, arrived, done } = this;
    const moment = { now, s, best, running, waiting: arrived - done - 1, done };
    if (!this.numbers.decide(this.meaning.preempts(moment))) return;
    this.stays.push({ job: state.job, start, end: now, wasted: wastedSetup });
    this.start(this.pieceOf(best, now));
    this.enqueue(state.job, state.arrival, state, running.size);
  }

  private start(piece: Piece<N>): void {
    this.waiting.pop();
    this.running = piece;
  }

  private enqueue(job: number, arrival: number, { release, processing, setup }: JobTimes<N>, size: N): void {
    const state: Waiting<N> = { release, processing, setup, size, job, arrival, keys: [] };
    state.keys = this.meaning.keys(state);
    this.waiting.push(state);
  }

  private before(a: N, b: N): boolean {
    return this.numbers.decide(this.numbers.below(a, b, true));
  }
}
