import { and, eq, type Formula, implies, le, lt, not, or } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import type { TieRule } from "../../meaning/model/ties.ts";
import type { Obligation } from "../obligations.ts";
import { Terms } from "../terms.ts";
import { type KnownMachine, mayPass } from "./machine.ts";
import { anyPeriod } from "./makespan.ts";
import type { StackFrame } from "./period.ts";
import { arriveInTail, NO_TAIL, passInTail, type Tail } from "./tail.ts";

const { ZERO } = Linear;
const [ONE, TWO] = [Linear.of(1), Linear.of(2)];

/** The invariant of proofs/three-halves.md, on top of Lemma 7's and apart from the frames. */
export function windowed(t: Terms, { period, count, G1, G2, M1, M2, last, T }: Tail): Formula {
  const { machine: m, optimum, top } = period;
  const twice = period.X.times(2);
  const W = period.makespan.minus(period.X);
  const finish = t.choose(m.running, period.now.plus(m.A), period.makespan);
  const early = twice.minus(G1).plus(t.s.times(2));
  const largePair = and(
    and(le(TWO, count), le(ZERO, last), le(T, finish), le(T, optimum)),
    // (1) and (3) of the proof.
    and(le(twice.minus(G1).plus(last.times(2)), T), le(twice.minus(G2).plus(last), T)),
    and(le(t.min(T, W.minus(last)), M1), le(twice.minus(G1), M1)),
    le(t.min(twice, W.minus(last)).minus(G1), M2),
  );
  return and(
    le(top.depth, count),
    // What the latest preemptor shows, for (3) at the next preemption.
    implies(lt(ZERO, top.depth), and(le(early, optimum), le(t.min(early, W.minus(G1)), M1))),
    // In the last case a large job has started, and the next arrival leads to one of the others.
    or(le(twice, optimum), largePair, le(twice, finish)),
  );
}

/** The two largest waiting jobs are as large as those that the stack's two oldest frames displaced. */
export function spanned(t: Terms, { period, G1, G2 }: Tail, frame: StackFrame): Formula {
  const oldest = frame.bound.plus(frame.totalWasted);
  return implies(
    and(lt(ZERO, frame.depth), le(frame.depth, period.top.depth)),
    and(le(ZERO, frame.totalWasted), le(oldest, G1), implies(le(TWO, frame.depth), le(oldest, G2.plus(t.s)))),
  );
}

/** An arbitrary state that meets both invariants. */
export function anyTail(t: Terms): { before: Tail<KnownMachine>; below: StackFrame; some: StackFrame } {
  const { script } = t;
  const { before: period, below, some } = anyPeriod(t, script.real("x"));
  const [count, G1, G2, M1, M2, last, T] = ["count", "G1", "G2", "M1", "M2", "last", "T"].map((name) =>
    script.real(name),
  );
  const { waits, smallest } = period.machine;
  script.assert(
    and(
      and(le(ZERO, G2), le(G2, G1)),
      or(
        and(eq(count, ZERO), not(waits), eq(G1, ZERO)),
        and(eq(count, ONE), waits, eq(smallest, G1), eq(G2, ZERO)),
        and(eq(count, TWO), waits, eq(smallest, G2)),
        and(le(Linear.of(3), count), waits, le(smallest, G2)),
      ),
    ),
    "`count` jobs wait, and G1 and G2 are the two largest of their sizes.",
  );
  const before = { period, count, G1, G2, M1, M2, last, T };
  const frames = [period.top, below, some].map((frame) => spanned(t, before, frame));
  script.assert(and(windowed(t, before), ...frames), "The invariant of the window lemma.");
  return { before, below, some };
}

/** The invariant holds at the start and survives each step, given that Lemma 7's does. */
export function windowObligations(ties: TieRule): Obligation[] {
  function obligation(name: string, what: string, goalOf: (t: Terms) => Formula): Obligation {
    const t = new Terms([
      `The window lemma, ties ${ties}: the invariant ${what}.`,
      "The argument is in three-halves.md.",
    ]);
    return { name: `window-${name}`, script: t.script, goal: goalOf(t) };
  }
  return [
    obligation("start", "holds before any job", (t) => windowed(t, NO_TAIL)),
    obligation("arrive", "survives when a job arrives", (t) => {
      const { before, some } = anyTail(t);
      const after = arriveInTail(t, before, t.newSize(), t.onTie(ties, "tie"));
      const stays = implies(le(some.depth, before.period.top.depth), spanned(t, after, some));
      return and(windowed(t, after), spanned(t, after, after.period.top), stays);
    }),
    obligation("time", "survives when time passes", (t) => {
      const { before, below, some } = anyTail(t);
      const dt = t.script.real("dt");
      t.script.assert(
        mayPass(before.period.machine, dt),
        "Time dt passes, up to the next completion at most.",
      );
      const after = passInTail(t, before, below, dt);
      return and(windowed(t, after), spanned(t, after, some));
    }),
  ];
}
