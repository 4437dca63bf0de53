import { EXACT } from "../../kernel/numbers/arithmetic.ts";
import type { Exact } from "../../kernel/numbers/exact.ts";
import type { Case, Problem } from "../../meaning/claims/problem.ts";
import { type Effort, isViolation, judge } from "../replay/judge.ts";
import { aimAgainst, comparesTimes, denial, fearsGreatOptimum } from "./aim.ts";
import { coneOf, type Rivals } from "./cone.ts";
import { UNIT } from "./deciding.ts";
import { bestFamily } from "./family.ts";
import { planOf } from "./plan.ts";
import { numbersOf, pointOf } from "./point.ts";
import { steer } from "./steer.ts";

const MAX_JOBS = 24;
const EFFORT: Effort = { nodes: 2000, runs: 64 };

/**
 * The family in ε that breaks the claim by most, among the cases on which every schedule makes the same
 * decisions as on this counterexample. Undefined if scale matters, if it is the
 * counterexample itself, or if it is not found at little cost.
 */
export function extremeFamily(problem: Problem, found: Case): Case | undefined {
  if (found.instance.jobs.length > MAX_JOBS) return undefined;
  const violation = judge(problem, found, EFFORT);
  if (!isViolation(violation)) return undefined;
  const { failed, observed } = violation;
  const aim = aimAgainst(failed);
  if (!aim || failed.some(({ slack }) => fearsGreatOptimum(slack))) return undefined;

  const rivals: Rivals<Exact> = (set, by) => {
    observed[set].optima.search(by, EFFORT.nodes);
    return planOf(observed[set].optima.bracket(by).schedule);
  };
  const [all, other] = [observed.all, observed.other].map(({ run }) =>
    problem.ties === "any" ? run.choices.includes("preempt") : problem.ties === "preempt",
  );
  const point = { ...pointOf(problem, found), preemptsOnTies: { all, other } };
  const cone = coneOf(problem, EXACT, point, rivals, {
    ...aim,
    required: failed.filter(comparesTimes).map(denial),
  });
  const size = UNIT * point.jobs.length ** 2;
  const hint = steer(cone, size);
  const family = hint?.scaleFree ? bestFamily(problem, cone, size, hint) : undefined;
  if (!family || !isViolation(judge(problem, family, EFFORT))) return undefined;
  const spelled = (one: Case): string => numbersOf(problem, pointOf(problem, one)).join();
  return spelled(family) === spelled(found) ? undefined : family;
}
