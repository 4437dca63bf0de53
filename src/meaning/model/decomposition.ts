import { Exact } from "../../kernel/numbers/exact.ts";
import { completing, makespan, type Schedule, wastedSetup } from "./schedule.ts";

/** Section 3.1's split of H's makespan: X + Y + Z. */
export interface Decomposition {
  /** C_[l]: when the last job to preempt another completes; the period's start if none does. */
  readonly Cl: Exact;
  /** Wasted setup time. */
  readonly X: Exact;
  readonly Y: Exact;
  readonly Z: Exact;
}

/** The pieces after the machine last stood idle. No earlier job has a piece among them. */
export function lastBusyPeriod(schedule: Schedule): Schedule {
  const first = schedule.findLastIndex(
    (piece, index) => index === 0 || schedule[index - 1].end.lt(piece.start),
  );
  return schedule.slice(first);
}

/**
 * The paper assumes that H never idles. Here l and X are taken in the last busy period, and all the
 * time before it falls to Y = C_[l] − X, which leaves every step of the paper's argument as it is.
 */
export function decompose(scheduleOfH: Schedule): Decomposition {
  const period = lastBusyPeriod(scheduleOfH);
  const lastPreempted = completing(period).lastIndexOf(false);
  const Cl = lastPreempted < 0 ? (period[0]?.start ?? Exact.ZERO) : period[lastPreempted + 1].end;
  const X = wastedSetup(period);
  return { Cl, X, Y: Cl.minus(X), Z: makespan(period).minus(Cl) };
}
