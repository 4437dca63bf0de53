import { symbolic } from "../../../logic/arithmetic.ts";
import { and, FALSE, type Formula, implies, le, lt, not, or, TRUE } from "../../../logic/formula.ts";
import { Linear } from "../../../logic/linear.ts";
import { meaningOf } from "../../../rules/meaning.ts";
import type { Terms } from "../terms.ts";
import {
  anyState,
  hasWaiting,
  isRunning,
  type Pick,
  pickBest,
  type RuleMeaning,
  runningJob,
} from "./facts.ts";
import { type JobData, ONE, type Run, registersOf, type State, stateOf, type Tracked } from "./state.ts";

const { ZERO } = Linear;

/** One kind of step. `take` asserts when it is possible, and gives the states around it. */
export interface Step {
  readonly name: string;
  readonly what: string;
  take(t: Terms): { readonly before?: State; readonly after: State };
}

/** The first step leads from no jobs to one, and each of the others from any state to the next. */
export function stepsOf(tracked: Tracked): Step[] {
  const step = (name: string, what: string, from: typeof anyState, take: Take): Step => ({
    name,
    what,
    take(t) {
      const before = from(t, tracked);
      const after = withProducts(t, tracked, before, take(t, tracked, before));
      return from === emptyState ? { after } : { before, after };
    },
  });
  return [
    step("first", "the first job arrives", emptyState, arrive),
    step("arrive", "a job arrives", anyState, arrive),
    step("time", "time passes", anyState, pass),
    ...tracked.rules.map(({ name }, index) =>
      step(`start-${index + 1}`, `${name} starts a job`, anyState, (...given) => start(...given, index)),
    ),
  ];
}

type Take = (t: Terms, tracked: Tracked, before: State) => State;

function emptyState(t: Terms, tracked: Tracked): State {
  const now = t.script.real("first_release");
  t.script.assert(le(ZERO, now));
  const empty = stateOf(tracked, () => ZERO);
  return { ...empty, now, runs: empty.runs.map((run) => ({ ...run, start: now })) };
}

/** n′q′ = nq + n(q′ − q) + (n′ − n)q′. */
function withProducts(t: Terms, tracked: Tracked, before: State, after: State): State {
  const [old, next] = [before, after].map((state) => registersOf(tracked, state, t.s));
  const products = tracked.products.map((register, index) => {
    const [from = ZERO, to = ZERO] = [old.get(register), next.get(register)];
    const parts = [t.product(before.n, to.minus(from)), t.product(after.n.minus(before.n), to)];
    return Linear.sum([before.products[index], ...parts]);
  });
  return { ...after, products };
}

function meaningsOf(t: Terms, { rules, model }: Tracked, index: number): RuleMeaning[] {
  const arithmetic = {
    ...symbolic(t.script, "rule"),
    repeated: (count: Linear, a: Linear) => t.product(count, a),
  };
  return rules[index].variants.map((rule) => meaningOf(rule, model, arithmetic));
}

/** A job joins the waiting ones. If it is the last to arrive at this instant, each busy machine decides. */
function arrive(t: Terms, tracked: Tracked, before: State): State {
  const { now } = before;
  const processing = t.script.real("new_processing");
  const setup = tracked.model.ownSetups ? t.script.real("new_setup") : t.s;
  t.script.assert(and(le(ZERO, processing), le(ZERO, setup)), "A job arrives.");
  const [job, size] = [{ release: now, processing, setup }, setup.plus(processing)];
  const last = t.script.flag("last");
  const joined: State = {
    ...before,
    n: before.n.plus(1),
    P: before.P.plus(processing),
    pmin: before.n.isZero ? processing : t.min(before.pmin, processing),
    pmax: t.max(before.pmax, processing),
    rmax: now,
    setups: before.setups.plus(setup),
    releases: before.releases.plus(now),
    optimum: t.max(before.optimum, now).plus(size),
    releasing: t.indicator(not(last)),
    marks: tracked.marks.map(({ met }, index) => t.choose(met(t, job), ONE, before.marks[index])),
    runs: before.runs.map((run) => ({
      ...run,
      makespan: t.max(run.makespan, now).plus(size),
      waiting: run.waiting.plus(1),
      shortest: t.choose(hasWaiting(run), t.min(run.shortest, size), size),
    })),
  };
  return { ...joined, runs: joined.runs.map((_, index) => decide(t, tracked, joined, index, job, last)) };
}

function decide(t: Terms, tracked: Tracked, state: State, index: number, job: JobData, last: Formula): Run {
  const [{ now }, run] = [state, state.runs[index]];
  const asked = and(last, isRunning(run));
  if (asked === FALSE) return run;
  const meanings = meaningsOf(t, tracked, index);
  const [meaning] = meanings;
  const pick = pickBest(t, tracked, state, index, meaning);
  const { running, wastedSetup } = meaning.interrupted(runningJob(state, run), run.start, now);
  const done = state.n.minus(run.waiting).minus(ONE);
  const moment = { now, s: t.s, best: pick.best, running, waiting: run.waiting, done };
  const answers = meanings.map((variant) => variant.preempts(moment));
  const newKeys = meaning.keys({ ...job, size: job.setup.plus(job.processing) });
  const preempts = t.script.flag(`preempts_${index + 1}`);
  const decision = or(and(preempts, or(...answers)), not(or(preempts, and(...answers))));
  t.script.assert(
    and(
      implies(preempts, asked),
      implies(asked, and(pick.facts, meaning.precedes(meaning.keys(pick.best), newKeys, TRUE), decision)),
    ),
    `${tracked.rules[index].name} decides whether to preempt.`,
  );

  const begun = begin(t, state, run, pick);
  const preempted: Run = {
    ...begun,
    makespan: run.makespan.plus(running.size).minus(running.left),
    waste: run.waste.plus(wastedSetup),
    preemptions: run.preemptions.plus(1),
    waiting: run.waiting,
    shortest: t.choose(hasWaiting(begun), t.min(begun.shortest, running.size), running.size),
  };
  const chosen = (Object.keys(run) as (keyof Run)[]).map((key) => [
    key,
    t.choose(preempts, preempted[key], run[key]),
  ]);
  return Object.fromEntries(chosen);
}

/** The best job takes the machine. If it needs no time, it completes at once. */
function begin(t: Terms, { now }: State, run: Run, { best, shortest }: Pick): Run {
  const { size, ...data } = best;
  const waiting = run.waiting.minus(ONE);
  return {
    ...{ ...run, ...data, start: now, left: size, waiting },
    shortest: t.choose(lt(ZERO, waiting), shortest, ZERO),
    tct: run.tct.plus(t.choose(le(size, ZERO), now, ZERO)),
  };
}

function start(t: Terms, tracked: Tracked, before: State, index: number): State {
  const run = before.runs[index];
  const [meaning] = meaningsOf(t, tracked, index);
  const pick = pickBest(t, tracked, before, index, meaning);
  const ready = meaning.waitUntil ? le(meaning.waitUntil(pick.best, t.s), before.now) : TRUE;
  t.script.assert(
    and(le(before.releasing, ZERO), not(isRunning(run)), hasWaiting(run), pick.facts, ready),
    "A free machine starts the best job.",
  );
  return { ...before, runs: before.runs.with(index, begin(t, before, run, pick)) };
}

/** Time passes, up to the next completion or start at most. */
function pass(t: Terms, tracked: Tracked, before: State): State {
  const dt = t.script.real("dt");
  const now = before.now.plus(dt);
  t.script.assert(and(le(before.releasing, ZERO), lt(ZERO, dt)), "Time dt passes.");
  const runs = before.runs.map((run, index): Run => {
    const [meaning] = meaningsOf(t, tracked, index);
    const [running, holdsBack] = [isRunning(run), and(not(isRunning(run)), hasWaiting(run))];
    const mayHoldBack = (until: NonNullable<RuleMeaning["waitUntil"]>): Formula => {
      const { best, facts } = pickBest(t, tracked, before, index, meaning);
      return and(facts, le(now, until(best, t.s)));
    };
    t.script.assert(
      and(
        implies(running, le(dt, run.left)),
        implies(holdsBack, meaning.waitUntil ? mayHoldBack(meaning.waitUntil) : FALSE),
      ),
    );
    return {
      ...run,
      left: t.choose(running, run.left.minus(dt), ZERO),
      start: t.choose(lt(dt, run.left), run.start, now),
      makespan: run.makespan.plus(t.choose(holdsBack, dt, ZERO)),
      tct: run.tct.plus(t.choose(and(running, le(run.left, dt)), now, ZERO)),
    };
  });
  return { ...before, now, runs };
}

/** Whether every job that will come has come and completed. */
export function isOver(state: State): Formula {
  return not(
    or(lt(ZERO, state.releasing), ...state.runs.flatMap((run) => [isRunning(run), hasWaiting(run)])),
  );
}
