import { type Instance, setupOf } from "../model/instance.ts";
import { keptFraction } from "../model/models.ts";
import type { Piece, Schedule } from "../model/schedule.ts";
import { Exact } from "../numbers/exact.ts";
import { type Constraint, minimize } from "../numbers/linear-program.ts";
import { inSequence } from "./bounds.ts";

/**
 * A schedule at least as good, in total completion time, as any whose pieces belong to these jobs
 * in this order. How long each preempted piece runs is a linear program.
 */
export function bestTiming(instance: Instance, sequence: readonly number[]): Schedule {
  if (new Set(sequence).size === sequence.length) return inSequence(instance, sequence);

  const { ONE, ZERO } = Exact;
  const kept = keptFraction(instance.model);
  const isLast = (piece: number): boolean => sequence.lastIndexOf(sequence[piece]) === piece;
  // Variable i is the processing done in piece i, and variable end(i) is when the piece ends.
  const end = (piece: number): number => sequence.length + piece;

  const constraints = sequence.flatMap((job, piece): Constraint[] => {
    const setup = setupOf(instance, job);
    const setupEnd = [[ONE, end(piece)] as const, [ONE.negated(), piece] as const];
    const own = [...sequence.keys()].filter((other) => sequence[other] === job);
    const work = own.map((other) => [other === piece ? ONE : kept, other] as const);
    return [
      ...(own[0] === piece ? [{ terms: setupEnd, bound: instance.jobs[job].release.plus(setup) }] : []),
      ...(piece > 0
        ? [{ terms: [...setupEnd, [ONE.negated(), end(piece - 1)] as const], bound: setup }]
        : []),
      ...(isLast(piece) ? [{ terms: work, bound: instance.jobs[job].processing }] : []),
    ];
  });
  const costs = [...sequence.map(() => ZERO), ...sequence.map((_, piece) => (isLast(piece) ? ONE : ZERO))];
  const amounts = minimize(costs, constraints);
  if (!amounts) throw new Error("a sequence of pieces has no timing");
  return layOut(instance, sequence, amounts);
}

/** Runs each piece as early as it can start, leaving out work that is not needed. */
function layOut(instance: Instance, sequence: readonly number[], amounts: readonly Exact[]): Schedule {
  const kept = keptFraction(instance.model);
  const owed: (Exact | undefined)[] = instance.jobs.map((job) => job.processing);
  const pieces: Piece[] = [];
  for (const [index, job] of sequence.entries()) {
    const left = owed[job];
    if (!left) continue;
    const work = amounts[index].min(left);
    const completes = work.eq(left);
    if (!completes && work.sign === 0) continue;
    const start = instance.jobs[job].release.max(pieces.at(-1)?.end ?? Exact.ZERO);
    const setupEnd = start.plus(setupOf(instance, job));
    pieces.push({ job, start, setupEnd, end: setupEnd.plus(work) });
    owed[job] = completes ? undefined : left.minus(work.times(kept));
  }
  return pieces;
}
