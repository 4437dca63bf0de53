import { Unfinished } from "../basics/errors.ts";
import type { Atom } from "../claims/ground.ts";
import {
  type Effort,
  FULL_EFFORT,
  isViolation,
  judge,
  rangeOf,
  searchOptima,
  type Violation,
} from "../claims/judge.ts";
import type { Observation, Range } from "../claims/observe.ts";
import type { Case, Problem } from "../claims/problem.ts";
import { measuresIn } from "../claims/syntax.ts";
import type { Scenario, Ties } from "../formats/instance-file.ts";
import type { Instance } from "../model/instance.ts";
import type { Schedule } from "../model/schedule.ts";
import { validated } from "../model/validate.ts";
import { makespanOptimum } from "../optimum/bounds.ts";
import type { TctBracket } from "../optimum/total.ts";
import { breather } from "../work/breathe.ts";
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

export interface Counterexample extends Scenario {
  readonly failures: readonly Failure[];
  /** H's schedule, and the one to compare it with. Both have passed the validator. */
  readonly exhibits: readonly Exhibit[];
}

const SHRINKING_EFFORT: Effort = { nodes: 2000, runs: 64 };

/**
 * Replays what an engine found on the plain simulator, and shrinks it among the cases that `admits`.
 * If time runs out meanwhile, the case stands as far as it has been shrunk.
 */
export async function confirm(
  problem: Problem,
  found: Case,
  admits: (instance: Instance) => boolean,
  signal: AbortSignal,
): Promise<Counterexample> {
  const judgement = judge(problem, found);
  if (judgement === "undecided") {
    throw new Unfinished("an instance turned up whose optimum could only be bracketed");
  }
  if (judgement === "holds") {
    throw new Error("an engine's counterexample does not replay on the plain simulator");
  }

  const breathe = breather();
  const smallest = await shrink(found, async (candidate) => {
    await breathe();
    return (
      !signal.aborted &&
      admits(candidate.instance) &&
      isViolation(judge(problem, candidate, SHRINKING_EFFORT))
    );
  });
  if (signal.aborted && !(signal.reason instanceof Unfinished)) throw signal.reason;
  const violation = judge(problem, smallest);
  if (!isViolation(violation)) {
    throw new Error("a shrunk counterexample does not replay on the plain simulator");
  }
  return describe(problem, smallest, violation);
}

function describe(
  problem: Problem,
  { instance, subset }: Case,
  { observed, failed }: Violation,
): Counterexample {
  searchOptima(failed, observed, { ...FULL_EFFORT, nodes: 200_000 });
  const failureOf = ({ origin }: Atom): Failure => ({
    comparison: origin.text,
    truth: origin.negated,
    at: origin.bindings,
    left: rangeOf(origin.left, observed),
    right: rangeOf(origin.right, observed),
  });
  const tiesOf = ({ run }: Observation): Ties => (problem.ties === "any" ? run.choices : problem.ties);

  const exhibits = [{ title: subset ? "H on all jobs" : "H", instance, schedule: observed.all.run.schedule }];
  if (subset) {
    exhibits.push({
      title: "H on the subset",
      instance: observed.subset.optima.instance,
      schedule: observed.subset.run.schedule,
    });
  } else if (measuresIn(problem.claim).has("tct.OPT")) {
    exhibits.push(tctExhibit(instance, observed.all.optima.tct));
  } else exhibits.push({ title: "Least makespan", instance, schedule: makespanOptimum(instance) });
  for (const exhibit of exhibits) validated(exhibit.instance, exhibit.schedule);

  // "≠" grounds to two atoms with one origin.
  const distinct = failed.filter((atom, index) => atom.origin !== failed[index - 1]?.origin);
  const ofSubset = subset && { subset, subsetTies: tiesOf(observed.subset) };
  return { instance, ties: tiesOf(observed.all), ...ofSubset, failures: distinct.map(failureOf), exhibits };
}

export function tctExhibit(instance: Instance, { lower, upper, schedule }: TctBracket): Exhibit {
  return {
    title: lower.eq(upper) ? "Least total completion time" : "Best schedule found",
    instance,
    schedule,
  };
}
