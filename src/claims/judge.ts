import { subInstance } from "../model/instance.ts";
import { runsOfH } from "../model/ties.ts";
import { type Atom, atomsOf, type Ground, ground, type Sum } from "./ground.ts";
import { Observation, Optima, type Range } from "./observe.ts";
import type { Case, Problem } from "./problem.ts";
import type { JobSet } from "./syntax.ts";

/** One run of H on the instance and one on the subset; the same run if the claim has no subset. */
export type Observations = Readonly<Record<JobSet, Observation>>;

/** The runs on which a claim is false, and the atoms that make it so. */
export interface Violation {
  readonly observed: Observations;
  readonly failed: readonly Atom[];
}

/** "undecided": the claim turns on an optimum that the allowed effort only bracketed. */
export type Judgement = "holds" | "undecided" | Violation;

export interface Effort {
  /** Nodes of the search for an optimal total completion time. */
  readonly nodes: number;
  /** Runs of H on each set of jobs, under `--ties any`. */
  readonly runs: number;
}

export const FULL_EFFORT: Effort = { nodes: 5_000_000, runs: Number.POSITIVE_INFINITY };

/** The meaning of a claim: its truth on one case, by the plain simulator in exact arithmetic. */
export function judge(problem: Problem, { instance, subset }: Case, effort: Effort = FULL_EFFORT): Judgement {
  const formula = ground(problem.claim, { all: instance.jobs.length, subset: subset?.length ?? 0 });
  const whole = new Optima(instance);
  const part = subset && new Optima(subInstance(instance, subset));

  function* observe(optima: Optima): Generator<Observation> {
    let runs = 0;
    for (const run of runsOfH(optima.instance, problem.ties)) {
      yield new Observation(optima, run);
      if (++runs >= effort.runs) return;
    }
  }

  let judgement: Judgement = "holds";
  for (const all of observe(whole)) {
    for (const ofSubset of part ? observe(part) : [all]) {
      const observed = { all, subset: ofSubset };
      let truth = truthOf(formula, observed);
      if (truth === undefined) {
        searchOptima(atomsOf(formula), observed, effort);
        truth = truthOf(formula, observed);
      }
      if (truth === false) return { observed, failed: failedAtoms(formula, observed) };
      if (truth === undefined) judgement = "undecided";
    }
  }
  return judgement;
}

export function isViolation(judgement: Judgement): judgement is Violation {
  return typeof judgement === "object";
}

/** Narrows every optimum that the atoms compare. */
export function searchOptima(atoms: readonly Atom[], observed: Observations, effort: Effort): void {
  for (const [, { measure, of }] of atoms.flatMap(({ origin }) => [
    ...origin.left.terms,
    ...origin.right.terms,
  ])) {
    if (measure === "tct.OPT") observed[of].optima.search(effort.nodes);
  }
}

export function rangeOf({ constant, terms }: Sum, observed: Observations): Range {
  let [lower, upper] = [constant, constant];
  for (const [factor, quantity] of terms) {
    const range = observed[quantity.of].rangeOf(quantity);
    const [first, second] = [range.lower.times(factor), range.upper.times(factor)];
    lower = lower.plus(first.min(second));
    upper = upper.plus(first.max(second));
  }
  return { lower, upper };
}

function truthOf(formula: Ground, observed: Observations): boolean | undefined {
  if (formula.kind === "atom") {
    const { lower, upper } = rangeOf(formula.slack, observed);
    const least = formula.strict ? 1 : 0;
    return lower.sign >= least ? true : upper.sign < least ? false : undefined;
  }
  const decisive = formula.kind === "or";
  let truth: boolean | undefined = !decisive;
  for (const part of formula.parts) {
    const value = truthOf(part, observed);
    if (value === decisive) return decisive;
    if (value === undefined) truth = undefined;
  }
  return truth;
}

/** Why a false formula is false: every alternative of an "or", and the first false part of an "and". */
function failedAtoms(formula: Ground, observed: Observations): Atom[] {
  if (formula.kind === "atom") return [formula];
  const failed = formula.parts.filter((part) => truthOf(part, observed) === false);
  return failed
    .slice(0, formula.kind === "and" ? 1 : undefined)
    .flatMap((part) => failedAtoms(part, observed));
}
