/** Whether the theory of marks can serve a rule, and in plain words why not. */

import { le } from "../../kernel/logic/formula.ts";
import type { RatioBound } from "../../theories/marks/bound.ts";
import { type Conduct, HABITS, type Habit, RuleTerms } from "../../theories/marks/rule.ts";
import { ruleObligation } from "../../theories/marks/theory.ts";
import { discharge } from "../induction/discharge.ts";
import { type SolverOptions, solve } from "../solver/solver.ts";

/** Why the theory of marks gave no proof. */
export interface Obstacle {
  readonly reason: string;
  readonly failedObligation: string;
}

const NEEDS = {
  order: "it may start a job while a smaller one waits",
  gain: "it may preempt for a job that would complete later than the running one",
} as const;

/** The rule with the habits that can be proved of it, if it has what the theory needs. */
export async function provedConduct(
  { rule, variants }: Pick<RatioBound, "rule" | "variants">,
  options: SolverOptions,
): Promise<Conduct | Obstacle> {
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
export async function unboundedDelay(
  { rule }: Pick<RatioBound, "rule">,
  policy: Conduct,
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
