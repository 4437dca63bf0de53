import { and, type Formula, le, lt, not, or } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import type { Terms } from "../terms.ts";
import {
  type AbstractMachine,
  arrive,
  completes,
  EMPTY,
  type KnownMachine,
  pass,
  preempts,
} from "./machine.ts";

const { ZERO } = Linear;

export const FRAME_PARTS = ["depth", "wasted", "bound", "totalWasted", "totalSize"] as const;
/**
 * A preemption that no completion has paid for yet. It `wasted` setup time and left a waiting job of
 * size `bound + wasted`. The totals are over this frame and all those under it in the stack.
 */
export type StackFrame = Readonly<Record<(typeof FRAME_PARTS)[number], Linear>>;

export const BOTTOM: StackFrame = {
  depth: ZERO,
  wasted: ZERO,
  bound: ZERO,
  totalWasted: ZERO,
  totalSize: ZERO,
};

export function frameOn(below: StackFrame, wasted: Linear, bound: Linear): StackFrame {
  const totalSize = below.totalSize.plus(bound).plus(wasted);
  return {
    depth: below.depth.plus(1),
    wasted,
    bound,
    totalWasted: below.totalWasted.plus(wasted),
    totalSize,
  };
}

export function chooseFrame(t: Terms, condition: Formula, yes: StackFrame, no: StackFrame): StackFrame {
  const [depth, wasted, bound, totalWasted, totalSize] = FRAME_PARTS.map((part) =>
    t.choose(condition, yes[part], no[part]),
  );
  return { depth, wasted, bound, totalWasted, totalSize };
}

export const CLOCKS = ["now", "began", "queued", "makespan", "optimum", "X", "Cl"] as const;
/**
 * H with the figures of Section 3.1, as they would be if no more jobs came. `began` is the start of the
 * running piece, or the last completion if there is none; `queued` is the total size that waits.
 */
export interface Period<M extends AbstractMachine = AbstractMachine>
  extends Readonly<Record<(typeof CLOCKS)[number], Linear>> {
  readonly machine: M;
  readonly top: StackFrame;
}

export const START: Period = {
  ...{ now: ZERO, began: ZERO, queued: ZERO, makespan: ZERO, optimum: ZERO, X: ZERO, Cl: ZERO },
  machine: EMPTY,
  top: BOTTOM,
};

/** A preemption pushes a frame. */
export function arriveInPeriod(t: Terms, p: Period, size: Linear, onTie: Formula): Period {
  const { machine: m, now } = p;
  const takes = preempts(m, size, onTie);
  const wasted = t.choose(takes, m.B.minus(m.A), ZERO);
  const afterIdle = lt(p.makespan, now);
  const interrupts = and(takes, or(lt(p.began, now), lt(now, p.Cl)));
  return {
    machine: arrive(t, m, size, onTie),
    top: chooseFrame(t, takes, frameOn(p.top, m.B.minus(m.A), m.A), p.top),
    now,
    began: t.choose(or(takes, not(m.running)), now, p.began),
    queued: p.queued.plus(t.choose(takes, m.B, t.choose(m.running, size, ZERO))),
    makespan: t.choose(afterIdle, now, p.makespan).plus(size).plus(wasted),
    optimum: t.choose(le(p.optimum, now), now, p.optimum).plus(size),
    X: t.choose(afterIdle, ZERO, p.X.plus(wasted)),
    Cl: t.choose(afterIdle, now, t.choose(interrupts, now.plus(size), p.Cl)),
  };
}

/** A completion pops a frame, if there is one: `below` is then the new top. */
export function passInPeriod(t: Terms, p: Period<KnownMachine>, below: StackFrame, dt: Linear): Period {
  const { machine: m } = p;
  const ends = completes(m, dt);
  return {
    ...p,
    machine: pass(t, m, dt),
    top: chooseFrame(t, ends, below, p.top),
    now: p.now.plus(dt),
    began: t.choose(ends, p.now.plus(dt), p.began),
    queued: p.queued.minus(t.choose(and(ends, m.waits), m.smallest, ZERO)),
  };
}
