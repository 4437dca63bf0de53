import type { Scenario, Ties } from "../formats/instance-file.ts";
import { Unfinished } from "../kernel/basics/errors.ts";
import type { Atom } from "../meaning/claims/ground.ts";
import { type Case, isCaseOf, type Problem } from "../meaning/claims/problem.ts";
import { measuresIn, rulesIn } from "../meaning/claims/syntax.ts";
import type { Instance } from "../meaning/model/instance.ts";
import type { Schedule } from "../meaning/model/schedule.ts";
import { validated } from "../meaning/model/validate.ts";
import { extremeFamily } from "../search/cones/extreme.ts";
import { makespanOptimum } from "../search/optimum/bounds.ts";
import type { TctBracket } from "../search/optimum/total.ts";
import {
  FULL_EFFORT,
  isViolation,
  judge,
  type Observations,
  rangeOf,
  searchOptima,
  type Violation,
} from "../search/replay/judge.ts";
import type { Observation, Range } from "../search/replay/observe.ts";
import type { EngineName } from "./options.ts";
import { shrink } from "./shrink.ts";

/** A schedule to show, with the jobs that it is of. */
export interface Exhibit {
  readonly title: string;
  readonly instance: Instance;
  readonly schedule: Schedule;
}

/** One comparison that had the wrong truth value, and the values of its sides. */
export interface Failure {
  readonly comparison: string;
  /** True for a premise that was met, or a negated comparison that held. */
  readonly truth: boolean;
  readonly at: Readonly<Record<string, number>>;
  readonly left: Range;
  readonly right: Range;
}

/** The search behind a counterexample: one of the two of `random`, or another engine. */
export type Finder = "sampling" | "local search" | Exclude<EngineName, "random">;

export interface Counterexample extends Scenario {
  readonly foundBy: Finder;
  readonly failures: readonly Failure[];
  /** The schedules that the claim compares. Each has passed the validator. */
  readonly exhibits: readonly Exhibit[];
  /** Where scale does not matter: the family in ε with the same decisions that breaks the claim by most. */
  readonly family?: Scenario;
}

/**
 * Replays what an engine found on the plain simulator, and shrinks it among the cases that `admits`.
 * If time runs out meanwhile, the case stands as far as it has been shrunk.
 */
export async function confirm(
  problem: Problem,
  { found, foundBy }: { readonly found: Case; readonly foundBy: Finder },
  admits: (instance: Instance) => boolean,
  signal: AbortSignal,
): Promise<Counterexample> {
  if (!isCaseOf(problem, found))
    throw new Error("an engine's counterexample is not of the kind that the claim speaks of");
  const judgement = judge(problem, found);
  if (judgement === "undecided") {
    throw new Unfinished("an instance turned up whose optimum could only be bracketed");
  }
  if (judgement === "holds") {
    throw new Error("an engine's counterexample does not replay on the plain simulator");
  }

  // The other engines go size by size, so theirs have the fewest jobs already.
  const mayHaveFewerJobs = foundBy === "sampling" || foundBy === "local search";
  const smallest = await shrink(problem, found, { admits, signal, mayHaveFewerJobs });
  const violation = judge(problem, smallest);
  if (!isViolation(violation)) {
    throw new Error("a shrunk counterexample does not replay on the plain simulator");
  }
  const family = signal.aborted ? undefined : familyOf(problem, smallest);
  return { ...describe(problem, smallest, violation), foundBy, ...(family && { family }) };
}

function familyOf(problem: Problem, found: Case): Scenario | undefined {
  const family = extremeFamily(problem, found);
  const violation = family && judge(problem, family);
  return violation && isViolation(violation) ? scenarioOf(problem, family, violation.observed) : undefined;
}

/** A case with the choices that H made on it. */
export function scenarioOf(
  { ties }: Problem,
  { instance, subset, variant }: Case,
  { all, other }: Observations,
): Scenario {
  const tiesOf = ({ run }: Observation): Ties => (ties === "any" ? run.choices : ties);
  return {
    instance,
    ties: tiesOf(all),
    ...(subset && { subset, subsetTies: tiesOf(other) }),
    ...(variant && { variant, variantTies: tiesOf(other) }),
  };
}

function describe(
  problem: Problem,
  found: Case,
  { observed, failed }: Violation,
): Omit<Counterexample, "foundBy"> {
  searchOptima(failed, observed, { ...FULL_EFFORT, nodes: 200_000 });
  const failureOf = ({ origin }: Atom): Failure => ({
    comparison: origin.text,
    truth: origin.negated,
    at: origin.bindings,
    left: rangeOf(origin.left, observed),
    right: rangeOf(origin.right, observed),
  });

  // "≠", min and max ground to several atoms with one origin.
  const distinct = failed.filter((atom, index) => atom.origin !== failed[index - 1]?.origin);
  return {
    ...scenarioOf(problem, found, observed),
    failures: distinct.map(failureOf),
    exhibits: exhibitsOf(problem, observed),
  };
}

/** Each rule's schedule. Beside them stand their runs on the subset or variant, or else the optima. */
function exhibitsOf({ claim }: Problem, { all, other }: Observations): Exhibit[] {
  const { instance } = all.optima;
  const named = rulesIn(claim);
  const measures = measuresIn(claim);
  const optima = (["OPT", "NOPT"] as const).filter((by) => measures.has(`tct.${by}`));
  const rules = named.length > 0 || optima.length > 1 ? named : ["H"];
  const ofRules = (seen: Observation, where: string): Exhibit[] =>
    rules.map((rule) => ({
      title: rule + where,
      instance: seen.optima.instance,
      schedule: seen.schedule(rule),
    }));

  let exhibits: Exhibit[];
  if (claim.other && rules.length > 0) {
    const [whole, part] =
      claim.other.kind === "subsets" ? ["all jobs", "the subset"] : ["the instance", "the variant"];
    exhibits = [...ofRules(all, ` on ${whole}`), ...ofRules(other, ` on ${part}`)];
  } else {
    exhibits = [...ofRules(all, ""), ...optima.map((by) => tctExhibit(instance, all.optima.bracket(by), by))];
    if (exhibits.length === 1 || (optima.length === 0 && measures.has("C.SRPT"))) {
      exhibits.push({ title: "Least makespan", instance, schedule: makespanOptimum(instance) });
    }
  }
  for (const exhibit of exhibits) validated(exhibit.instance, exhibit.schedule);
  return exhibits;
}

export function tctExhibit(
  instance: Instance,
  { lower, upper, schedule }: TctBracket,
  by: "OPT" | "NOPT" = "OPT",
): Exhibit {
  const title = lower.eq(upper) ? "Least total completion time" : "Best schedule found";
  return { title: by === "OPT" ? title : `${title} without preemption`, instance, schedule };
}
