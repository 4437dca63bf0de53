/** What is true just after a marked job preempts a marked piece. proofs/marks-any-rule.md proves each numbered fact. */

import { and, eq, type Formula, implies, le, lt, not, or, TRUE } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import { anyPlan, isSorted, type Plan, upTo } from "./plan.ts";
import type { Decision, RuleTerms } from "./rule.ts";
import type { Change } from "./steps.ts";

const { ZERO } = Linear;

/** How many of the largest marked waiting jobs are named. */
const NAMED = 6;

/** The state after the preemption. `load` is the stretch's origin plus the sizes of the rival's jobs in it. */
interface Aftermath {
  readonly plan: Plan;
  readonly load: Linear;
  /** The largest marked waiting sizes, in descending order, or 0. */
  readonly G: readonly Linear[];
}

/** The stretch opened behind this piece, which borrowed the mark of a job that the rule refused. */
export function cut(t: RuleTerms, window: number): Change {
  const lent = t.time("lent");
  const [refusal, top] = [t.refusal("refusal", lent), t.preemption("top")];
  const isSamePiece = and(
    eq(refusal.running.start, top.running.start),
    ...(["release", "processing", "size"] as const).map((field) =>
      eq(refusal.piece[field], top.piece[field]),
    ),
  );
  t.script.assert(
    and(refusal.facts, top.facts, isSamePiece, lt(refusal.now, top.now), le(top.best.size, lent)),
  );

  const left = t.min(lent, top.running.size);
  const { plan, load } = aftermath(t, window, top, left);
  const lag = top.now.plus(left).minus(refusal.now).minus(lent);
  t.script.assert(
    and(le(plan.C[0], load.plus(lag)), le(refusal.now.plus(lent).plus(top.best.size), load)),
    "The mark goes to the smaller of the lender and the preempted job.",
  );
  const owed = lag
    .times(2)
    .minus(top.now)
    .minus(t.max(ZERO, carryOf(refusal, lent)));
  const isFrame = and(le(owed, t.s), le(top.best.size.plus(owed), left));
  return { after: plan, also: isFrame };
}

export function waste(t: RuleTerms, window: number): Change {
  const top = t.preemption("top");
  t.script.assert(top.facts);
  const after = aftermath(t, window, top, top.running.size);
  const { plan, load, G } = after;
  const opening = anyOpening(t, top, load);
  const stacked = t.time("stacked");
  const lagBefore = plan.C[0].minus(load).minus(top.wasted);
  t.script.assert(
    le(lagBefore.times(2), top.running.start.plus(stacked).plus(opening.carry)),
    "(3) Completions pay for the waste that has left the stack.",
  );
  for (const i of upTo(NAMED - 1)) {
    const above = stacked.minus(t.s.times(i));
    t.script.assert(
      implies(lt(ZERO, above), and(le(top.piece.size.plus(above), G[i]), le(top.running.size, G[i + 1]))),
      `(4) Frame ${i + 1} from the bottom.`,
    );
  }
  earlierPreemptions(t, { ...after, top, opening, stacked, lagBefore });
  return { after: plan };
}

/** `left` is the size of the job that the preemption leaves waiting with a mark. */
function aftermath(t: RuleTerms, window: number, { now, best, running }: Decision, left: Linear): Aftermath {
  const [plan, load] = [anyPlan(t, window, "after"), t.time("load")];
  const { C, M } = plan;
  const G = upTo(NAMED).map((i) => t.time(`G${i}`));
  const end = now.plus(best.size);
  t.script.assert(and(isSorted(plan), ...G.slice(1).map((size, i) => le(size, G[i]))));

  const gaps = upTo(window - 1).map((j) => {
    const [waits, isLast] = [and(lt(ZERO, G[j]), le(best.size, G[j])), and(le(C[j], end), le(C[j + 1], now))];
    return and(le(C[j + 1], C[j].minus(G[j])), or(waits, isLast));
  });
  t.script.assert(
    and(le(end.plus(Linear.sum(G)), C[0]), le(left, G[0]), ...gaps),
    "(1) The plan runs the marked jobs by size.",
  );
  t.script.assert(
    and(le(load, M[0]), le(earliestEnd({ best }), M[0]), without(plan, load, [{ best }])),
    "(2) The rival has the same jobs to do.",
  );
  for (const i of upTo(window).slice(1)) {
    const arePressed = C.slice(i).map((time, j) =>
      or(le(time, now), le(time.minus(now), M[j].minus(running.start))),
    );
    t.script.assert(implies(lt(G[i], left), and(...arePressed)), "(2) Smaller jobs came during the piece.");
  }
  return { plan, load, G };
}

function earliestEnd({ best }: Pick<Decision, "best">): Linear {
  return best.release.plus(best.size);
}

/** The rival's last completions are of exactly these preempting jobs, or one of them is done before. */
function without({ M }: Plan, load: Linear, preemptions: readonly Pick<Decision, "best">[]): Formula {
  const time = M[preemptions.length];
  if (!time) return TRUE;
  const rest = load.minus(Linear.sum(preemptions.map(({ best }) => best.size)));
  return or(le(rest, time), ...preemptions.map((preemption) => le(earliestEnd(preemption), time)));
}

/** The lag with which the stretch opened, and the part of twice that lag which the time does not cover. */
interface Opening {
  readonly lag: Linear;
  readonly carry: Linear;
}

function carryOf(refusal: Decision, lent: Linear): Linear {
  return refusal.end.minus(refusal.now.times(2)).minus(lent);
}

function anyOpening(t: RuleTerms, top: Decision, load: Linear): Opening {
  const [lag, carry, lent] = ["first_lag", "carry", "lent"].map((name) => t.time(name));
  const [refusal, idle] = [t.refusal("refusal", lent), t.idleness("idle")];
  const others = load.minus(top.best.size);
  const isBehind = and(
    and(refusal.facts, le(refusal.now, top.running.start), le(refusal.now.plus(lent), others)),
    le(lag, refusal.end.minus(refusal.now).minus(lent)),
    or(le(carry, ZERO), le(carry, carryOf(refusal, lent))),
  );
  const isIdle = and(
    and(idle.facts, le(idle.now, top.running.start), le(idle.best.size, others)),
    and(le(lag, idle.now), le(carry, idle.now)),
  );
  t.script.assert(
    or(and(le(lag, ZERO), le(carry, ZERO)), isBehind, isIdle),
    "The stretch opened at once, or behind a piece, or after idle time.",
  );
  return { lag, carry };
}

interface Waste extends Aftermath {
  readonly top: Decision;
  readonly opening: Opening;
  /** The waste in the frames, and the lag, just before the preemption. */
  readonly stacked: Linear;
  readonly lagBefore: Linear;
}

/** (5) A large lag needs recent preemptions, whose jobs the rival cannot complete early. */
function earlierPreemptions(t: RuleTerms, { plan, load, G, top, opening, stacked, lagBefore }: Waste): void {
  const preemptions = [top];
  let [lag, laterExist] = [lagBefore, TRUE];
  for (let back = 1; back + 1 < plan.M.length; back++) {
    const name = `earlier${back}`;
    const [exists, earlier] = [t.script.flag(`${name}_exists`), t.preemption(name)];
    const [itsLag, itsStack] = [t.script.real(`${name}_lag`), t.time(`${name}_stacked`)];
    const itsPlan = load.minus(Linear.sum(preemptions.map(({ best }) => best.size))).plus(itsLag);
    const frames = (count: number): Linear =>
      itsStack.times(count).minus(t.s.times((count * (count - 1)) / 2));
    preemptions.push(earlier);
    const facts = and(
      and(
        earlier.facts,
        le(lag, itsLag),
        le(itsLag.times(2), earlier.now.plus(itsStack).plus(opening.carry)),
      ),
      ...[1, 4, 16].map((count) => le(earlier.now.plus(earlier.best.size).plus(frames(count)), itsPlan)),
      without(plan, load, preemptions),
    );
    t.script.assert(
      implies(laterExist, or(and(exists, facts), and(not(exists), le(lag, opening.lag)))),
      "(5) The wasteful preemption before, if the stretch has one.",
    );
    if (back === 1) {
      const sharesBottom = and(exists, le(earlier.best.size.plus(itsStack), G[0]));
      t.script.assert(implies(lt(ZERO, stacked), sharesBottom), "(5) The bottom frame was in place then.");
    }
    [lag, laterExist] = [itsLag.minus(earlier.wasted), and(laterExist, exists)];
  }
}
