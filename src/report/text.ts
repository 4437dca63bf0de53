import { plural } from "../basics/plural.ts";
import type { CheckResult } from "../check/check.ts";
import type { Counterexample, Failure } from "../check/counterexample.ts";
import { exhibitsOf, type RunResult } from "../check/run.ts";
import type { WorstResult } from "../check/worst.ts";
import type { ProblemData } from "../claims/problem.ts";
import type { Scenario } from "../formats/instance-file.ts";
import { timesOf } from "../model/instance.ts";
import { makespan, preemptedPieces, totalCompletionTime, wastedSetup } from "../model/schedule.ts";
import type { Exact } from "../numbers/exact.ts";
import { MAX_SEARCHED_JOBS } from "../optimum/total.ts";
import type { RecheckResult } from "../recheck/recheck.ts";
import { ganttText } from "./gantt-text.ts";
import { clipped, modelText, rangeText, ratioText, readable, table } from "./words.ts";

const MAX_ROWS = 24;

function scenarioText({ instance, subset, ties, subsetTies }: Scenario): string[] {
  const { jobs, model } = instance;
  const rows = jobs
    .slice(0, MAX_ROWS)
    .map(({ id, release, processing, setup }, job) => [
      clipped(id, 24),
      ...[release, processing, ...(setup ? [setup] : [])].map(readable),
      ...(subset ? [subset.includes(job) ? "yes" : "no"] : []),
    ]);
  const header = [
    "job",
    "release",
    "processing",
    ...(model.ownSetups ? ["setup"] : []),
    ...(subset ? ["in the subset"] : []),
  ];
  const choices = Object.entries({ "H's": ties, "The subset's": subsetTies }).flatMap(([whose, made]) =>
    typeof made === "object" && made.length > 0
      ? `  ${whose} choices at ties: ${clipped(made.join(", "), 200)}`
      : [],
  );
  return [
    `${plural(jobs.length, "job")}, ${modelText(instance)}`,
    ...table([header, ...rows]),
    ...(jobs.length > MAX_ROWS ? [`  … and ${jobs.length - MAX_ROWS} more; --save writes them all`] : []),
    ...choices,
  ];
}

export function failureText({ comparison, truth, at, left, right }: Failure): string {
  const where = Object.entries(at).map(([name, value]) => ` at ${name} = ${value}`);
  return `${comparison} is ${truth}${where.join(",")}: left ${rangeText(left)}, right ${rangeText(right)}`;
}

function counterexampleText(counterexample: Counterexample): string[] {
  const failures = counterexample.failures.slice(0, MAX_ROWS).map((failure) => `  ${failureText(failure)}`);
  return [...failures, "", ...scenarioText(counterexample), "", ...ganttText(counterexample.exhibits)];
}

function derivation(restsOn?: readonly string[]): string[] {
  return restsOn
    ? [`  derived, one position after another, from what was proved: ${restsOn.join(" and ")}`]
    : [];
}

function settingText({ model, repeat, ties }: ProblemData): string {
  return `model ${model}${repeat ? `, repeat ${repeat}` : ""}; ties ${ties}`;
}

export function recheckText(result: RecheckResult): string[] {
  if (result.verdict === "rejected") return [`rejected: ${result.reason}`];
  return [
    result.claim,
    `holds for ${result.scope} (${settingText(result)})`,
    `  ${plural(result.proofs, "proof")} with ${plural(result.steps, "step")} in all, checked with no solver`,
    ...derivation(result.restsOn),
  ];
}

export function checkText(result: CheckResult): string[] {
  const { claim, verdict, scope, engine, instances, vacuous = [], restsOn, counterexample } = result;
  const setting = `${engine}; ${settingText(result)}`;
  if (counterexample) return [claim, `refuted (${setting})`, ...counterexampleText(counterexample)];
  if (verdict === "unknown") return [claim, `unknown (${setting}): ${result.reason}`, `  finished: ${scope}`];
  return [
    claim,
    `holds${vacuous.length > 0 ? " vacuously" : ""} for ${scope} (${setting})`,
    ...(instances !== undefined && engine === "exhaustive"
      ? [`  ${plural(instances, "instance")}, as the counting formula demands`]
      : []),
    ...(engine === "random" ? ["  sampling is evidence, not proof"] : []),
    ...derivation(restsOn),
    ...vacuous.map((meaning) => `  ${meaning}`),
  ];
}

function compared(ofH: Exact, least: Exact): string {
  if (least.limit.sign === 0) return "";
  return `${ofH.eps !== 0n || least.eps !== 0n ? "→ " : ""}${clipped(ratioText(ofH.limit.over(least.limit)).replace(/^.{24,}≈/, "≈"), 40)}`;
}

export function runText(result: RunResult): string[] {
  const { instance, h, leastMakespan, leastTct, srptBound } = result;
  const [span, least, total] = [makespan(h.schedule), leastMakespan, totalCompletionTime(h.schedule)];
  const solved = leastTct.lower.eq(leastTct.upper);
  const counts = [plural(preemptedPieces(h.schedule).length, "preemption"), plural(h.choices.length, "tie")];
  return [
    `${plural(instance.jobs.length, "job")}, ${modelText(instance)}`,
    ...table([
      ["", "H", "optimum", "ratio"],
      ["makespan", readable(span), readable(least), compared(span, least)],
      [
        "total completion time",
        readable(total),
        rangeText(leastTct),
        solved ? compared(total, leastTct.upper) : "",
      ],
    ]),
    `  H has ${counts.join(" and ")}, and wastes ${readable(wastedSetup(h.schedule))} on setups. The SRPT bound is ${readable(srptBound)}.`,
    ...(solved
      ? []
      : [`  The optimal total completion time is only bracketed: ${unsolved(instance.jobs.length)}.`]),
    "",
    ...ganttText(exhibitsOf(result)),
  ];
}

function unsolved(jobs: number): string {
  return jobs > MAX_SEARCHED_JOBS
    ? `it is not searched for beyond ${MAX_SEARCHED_JOBS} jobs`
    : "the search ran out of time (--timeout)";
}

export function worstText({ measure, scope, sizes, reason, lower, witness }: WorstResult): string[] {
  const rows = sizes.map(({ jobs, lower: low, upper }) => [
    `${jobs}`,
    upper?.eq(low)
      ? ratioText(low)
      : `at least ${ratioText(low)}${upper ? `, at most ${ratioText(upper)}` : ""}`,
  ]);
  const inTheLimit = timesOf(witness.instance).some((time) => time.eps !== 0n);
  return [
    `H's worst ratio for ${measure}: ${scope}`,
    ...table([["jobs", "ratio"], ...rows]),
    ...(reason ? [`unknown beyond that: ${reason}`] : []),
    "",
    `This instance ${inTheLimit ? `approaches ${lower} as ε → 0` : `attains ${lower}`}:`,
    ...scenarioText(witness),
  ];
}
