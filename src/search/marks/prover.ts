import { le } from "../../kernel/logic/formula.ts";
import { Exact, gcd } from "../../kernel/numbers/exact.ts";
import type { Bound } from "../../theories/marks/bound.ts";
import { upTo } from "../../theories/marks/plan.ts";
import { HABITS, type Habit, type Policy, RuleTerms } from "../../theories/marks/rule.ts";
import { type Marks, marksProof, ruleObligation, stepObligation } from "../../theories/marks/theory.ts";
import { obligationsOf } from "../../theories/obligations.ts";
import { discharge, firstFailing } from "../induction/discharge.ts";
import { type SolverOptions, solve } from "../solver/solver.ts";
import { closedUnderArrivals, windowClause } from "./invariant.ts";

/** Why the theory of marks gave no proof. */
export interface Obstacle {
  readonly reason: string;
  readonly failedObligation: string;
}

/** A bound, and the makings of a proof whose obligations were all discharged. */
export interface Proved extends Bound {
  readonly marks: Marks;
}

/** Proves the bound with the shortest window that does. */
export async function proveBound(bound: Bound, options: SolverOptions): Promise<Proved | Obstacle> {
  const policy = await policyOf(bound, options);
  if ("reason" in policy) return policy;
  let failedObligation = "";
  for (const window of windowsFor(bound)) {
    const outcome = await attempt(bound, policy, window, options);
    if (typeof outcome !== "string") return outcome;
    failedObligation = outcome;
  }
  const reason = `the theory of marks does not reach the ratio ${bound.ratio} for ${bound.rule}`;
  return (await unboundedDelay(bound, policy, options)) ?? { reason, failedObligation };
}

const SEARCHED_WINDOW = Number(process.env.W ?? 3);
const MAX_NUMERATOR = 100;

/** The least ratio that `proveBound` proves, among the fractions with a numerator of at most 100. */
export async function leastBound(
  sought: Omit<Bound, "ratio">,
  options: SolverOptions,
): Promise<Proved | Obstacle> {
  const policy = await policyOf(sought, options);
  if ("reason" in policy) return policy;
  const ratios = fractionsAboveOne(MAX_NUMERATOR);
  let [least, proved]: [number, Proved?] = [ratios.length];
  for (const window of windowsFor(sought)) {
    // The first probe is just below the best so far, since a longer window often gains nothing.
    for (let [failed, probe] = [-1, least - 1]; probe > failed; probe = Math.floor((failed + least) / 2)) {
      const outcome = await attempt({ ...sought, ratio: ratios[probe] }, policy, window, options);
      if (typeof outcome === "string") failed = probe;
      else [least, proved] = [probe, outcome];
    }
  }
  const reason = `the theory of marks proves no ratio up to ${MAX_NUMERATOR} for ${sought.rule}`;
  return (
    proved ?? (await unboundedDelay(sought, policy, options)) ?? { reason, failedObligation: "marks-waste" }
  );
}

function fractionsAboveOne(maxNumerator: number): Exact[] {
  const pairs = upTo(maxNumerator + 1).flatMap((num) => upTo(num).map((den) => [BigInt(num), BigInt(den)]));
  const reduced = pairs.filter(([num, den]) => den > 0n && gcd(num, den) === 1n);
  return reduced.map(([num, den]) => Exact.of(num, den)).sort((a, b) => a.compare(b));
}

function windowsFor({ on }: Pick<Bound, "on">): number[] {
  return upTo(on === "total" ? SEARCHED_WINDOW : 1).map((last) => last + 1);
}

/** The proof, or the name of an obligation that fails. */
async function attempt(
  bound: Bound,
  policy: Policy,
  window: number,
  options: SolverOptions,
): Promise<Proved | string> {
  const goal = windowClause(window, bound.ratio.reduced());
  // No stronger invariant can follow from these events if the goal does not.
  const events = (["idle", "cut", "waste"] as const).map((name) =>
    stepObligation(name, policy, window, [goal]),
  );
  const hopeless = await firstFailing(events, options);
  if (hopeless) return hopeless;
  const invariant = await closedUnderArrivals(policy, goal, options);
  if (!invariant) return "marks-arrival";
  const marks = { habits: [...policy.habits], window, invariant };
  return (await firstFailing(obligationsOf(marksProof(bound, marks)), options)) ?? { ...bound, marks };
}

const NEEDS = {
  order: "it may start a job while a smaller one waits",
  gain: "it may preempt for a job that would complete later than the running one",
} as const;

/** The rule with the habits that can be proved of it, if it has what the theory needs. */
async function policyOf(
  { rule, variants }: Pick<Bound, "rule" | "variants">,
  options: SolverOptions,
): Promise<Policy | Obstacle> {
  const habits: Habit[] = [];
  for (const habit of HABITS) {
    const matters = habit !== "never-starts-early" || variants.some(({ wait }) => wait);
    const obligation = ruleObligation(habit, { variants, habits: [...habits, habit] });
    if (matters && (await discharge(obligation, options))) habits.push(habit);
  }
  for (const need of ["order", "gain"] as const) {
    const obligation = ruleObligation(need, { variants, habits });
    if (!(await discharge(obligation, options))) return cannotServe(rule, NEEDS[need], obligation.name);
  }
  return { variants, habits };
}

/** Stands for "however large". It only chooses the words of an `unknown`. */
const VAST = 1_000_000;

/** Whether the rule lets one job wait out of all proportion, so that no ratio can be proved. */
async function unboundedDelay(
  { rule }: Pick<Bound, "rule">,
  policy: Policy,
  options: SolverOptions,
): Promise<Obstacle | undefined> {
  const t = new RuleTerms(policy, "A job waits out of all proportion.");
  const [size, idle] = [t.time("size"), t.idleness("idle")];
  const { facts, now, end } = t.refusal("refusal", size);
  if (await solve(t.script.with(facts).with(le(now.plus(size).times(VAST), end)), options)) {
    return cannotServe(rule, "it may refuse to preempt however large the gain", "marks-arrival");
  }
  if (await solve(t.script.with(idle.facts).with(le(idle.best.size.times(VAST), idle.now)), options)) {
    return cannotServe(rule, "it may keep the machine idle however small the waiting job", "marks-idle");
  }
  return undefined;
}

function cannotServe(rule: string, why: string, failedObligation: string): Obstacle {
  return { reason: `the theory of marks cannot serve ${rule}, because ${why}`, failedObligation };
}
