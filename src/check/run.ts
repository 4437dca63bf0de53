import { InputError } from "../basics/errors.ts";
import type { Scenario, Ties } from "../formats/instance-file.ts";
import { type Instance, type Job, subInstance } from "../model/instance.ts";
import { makespan } from "../model/schedule.ts";
import { type Run, runWithChoices } from "../model/ties.ts";
import { validated } from "../model/validate.ts";
import type { Exact } from "../numbers/exact.ts";
import { makespanOptimum, optimalMakespan } from "../optimum/bounds.ts";
import { optimalTct, quickBracket, type TctBracket } from "../optimum/total.ts";
import { type Exhibit, tctExhibit } from "./counterexample.ts";
import { validate } from "./options.ts";

export interface RunOptions {
  /** Seconds for the search for the optimal total completion time; 5 by default. */
  readonly timeout?: number;
}

/** Every schedule in it has passed the validator. */
export interface RunResult {
  readonly instance: Instance;
  readonly h: Run;
  readonly leastMakespan: Exact;
  /** The optimum if `lower` equals `upper`, and otherwise a bracket. */
  readonly leastTct: TctBracket;
  /** The sum of SRPT's completions on sizes s + p. */
  readonly srptBound: Exact;
  /** H on the scenario's subset, if it has one. */
  readonly subset?: Exhibit;
}

/** H and the optima on one instance. */
export function run(
  { instance, ties = "keep", subset, subsetTies = ties }: Scenario,
  options: RunOptions = {},
): RunResult {
  validate(options);
  if (instance.jobs.length === 0) throw new InputError("the instance has no jobs");
  const negative = ({ release, processing, setup = instance.setup }: Job): boolean =>
    Math.min(release.sign, processing.sign, setup.sign) < 0;
  if (instance.jobs.some(negative)) throw new InputError("the instance has a negative time");
  const h = runH(instance, ties);
  const quick = quickBracket(instance, h.schedule);
  const deadline = performance.now() + 1000 * (options.timeout ?? 5);
  const leastTct = optimalTct(instance, () => performance.now() > deadline, quick);
  if (leastTct.schedule !== h.schedule) validated(instance, leastTct.schedule);
  const part = subset && subInstance(instance, subset);
  return {
    instance,
    h,
    leastMakespan: optimalMakespan(instance),
    leastTct,
    srptBound: quick.lower,
    subset: part && { title: "H on the subset", instance: part, schedule: runH(part, subsetTies).schedule },
  };
}

function runH(instance: Instance, ties: Ties): Run {
  const result =
    typeof ties === "string" ? runWithChoices(instance, [], ties) : runWithChoices(instance, ties);
  validated(instance, result.schedule);
  return result;
}

/** Beyond this many jobs, a second schedule costs more time and memory than its first few pieces are worth. */
const MAX_COMPARED_JOBS = 100_000;

/** What to draw: H above its run on the subset if there is one, and otherwise above the two optima. */
export function exhibitsOf({ instance, h, leastMakespan, leastTct, subset }: RunResult): Exhibit[] {
  const exhibits = [{ title: subset ? "H on all jobs" : "H", instance, schedule: h.schedule }];
  if (subset) return [...exhibits, subset];
  if (instance.jobs.length > MAX_COMPARED_JOBS) return exhibits;
  const solved = leastTct.lower.eq(leastTct.upper);
  if (solved && makespan(leastTct.schedule).eq(leastMakespan)) {
    return [...exhibits, { title: "Optimum", instance, schedule: leastTct.schedule }];
  }
  exhibits.push({
    title: "Least makespan",
    instance,
    schedule: validated(instance, makespanOptimum(instance)),
  });
  return solved || leastTct.schedule !== h.schedule
    ? [...exhibits, tctExhibit(instance, leastTct)]
    : exhibits;
}
