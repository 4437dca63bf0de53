import { Exact } from "../../kernel/numbers/exact.ts";

/** One stay of a job on the machine: setup from `start` to `setupEnd`, then processing until `end`. */
export interface Piece {
  /** The job's position in the instance. */
  readonly job: number;
  readonly start: Exact;
  readonly setupEnd: Exact;
  readonly end: Exact;
}

/** Pieces in order of time. A job completes when its last piece ends. */
export type Schedule = readonly Piece[];

function jobsIn(schedule: Schedule): number {
  return schedule.reduce((most, piece) => Math.max(most, piece.job + 1), 0);
}

/** Completion times, in the instance's order of jobs. */
export function completions(schedule: Schedule): Exact[] {
  const times = new Array<Exact>(jobsIn(schedule)).fill(Exact.ZERO);
  for (const piece of schedule) times[piece.job] = piece.end;
  return times;
}

/** For each piece, whether it completes its job. The others are preempted, and their setups wasted. */
export function completing(schedule: Schedule): boolean[] {
  const last = new Int32Array(jobsIn(schedule));
  schedule.forEach((piece, index) => {
    last[piece.job] = index;
  });
  return schedule.map((piece, index) => last[piece.job] === index);
}

/** The first completion time, the second, and so on. */
export function sortedCompletions(schedule: Schedule): Exact[] {
  const completes = completing(schedule);
  return schedule.filter((_, index) => completes[index]).map((piece) => piece.end);
}

export function makespan(schedule: Schedule): Exact {
  return schedule.at(-1)?.end ?? Exact.ZERO;
}

export function totalCompletionTime(schedule: Schedule): Exact {
  return Exact.sum(completions(schedule));
}

export function preemptedPieces(schedule: Schedule): Piece[] {
  const completes = completing(schedule);
  return schedule.filter((_, index) => !completes[index]);
}

export function wastedSetup(schedule: Schedule): Exact {
  return Exact.sum(preemptedPieces(schedule).map((piece) => piece.setupEnd.minus(piece.start)));
}
