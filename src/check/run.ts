import type { Scenario, Ties } from "../formats/instance-file.ts";
import { makespanOptimum } from "../model/bounds.ts";
import { InputError } from "../model/errors.ts";
import { type Instance, subInstance, timesOf } from "../model/instance.ts";
import { optimalTct, quickBracket, type TctBracket } from "../model/optimum.ts";
import { makespan, type Schedule } from "../model/schedule.ts";
import { type Run, runWithChoices } from "../model/ties.ts";
import { validated } from "../model/validate.ts";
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
  readonly leastMakespan: Schedule;
  /** The optimum if `lower` equals `upper`, and otherwise a bracket. */
  readonly leastTct: TctBracket;
  /** The sum of SRPT's completions on sizes s + p. */
  readonly srptBound: TctBracket["lower"];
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
  if (timesOf(instance).some((time) => time.sign < 0))
    throw new InputError("the instance has a negative time");
  const h = runH(instance, ties);
  const quick = quickBracket(instance, h.schedule);
  const deadline = performance.now() + 1000 * (options.timeout ?? 5);
  const leastTct = optimalTct(instance, () => performance.now() > deadline, quick);
  if (leastTct.schedule !== h.schedule) validated(instance, leastTct.schedule);
  const part = subset && subInstance(instance, subset);
  return {
    instance,
    h,
    leastMakespan: validated(instance, makespanOptimum(instance)),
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

/** What to draw: H above its run on the subset if there is one, and otherwise above the two optima. */
export function exhibitsOf({ instance, h, leastMakespan, leastTct, subset }: RunResult): Exhibit[] {
  if (subset) return [{ title: "H on all jobs", instance, schedule: h.schedule }, subset];
  const solved = leastTct.lower.eq(leastTct.upper);
  const serves = solved && makespan(leastTct.schedule).eq(makespan(leastMakespan));
  return [
    { title: "H", instance, schedule: h.schedule },
    ...(serves
      ? [{ title: "Optimum", instance, schedule: leastTct.schedule }]
      : [{ title: "Least makespan", instance, schedule: leastMakespan }]),
    ...(serves || (!solved && leastTct.schedule === h.schedule) ? [] : [tctExhibit(instance, leastTct)]),
  ];
}
