import type { Counterexample, Failure } from "../check/counterexample.ts";
import type { Attempt } from "../check/prove.ts";
import { type CheckResult, NO_SCOPE, PROVE_ADVICE } from "../check/verdict.ts";
import type { Scenario } from "../formats/instance-file.ts";
import { plural } from "../kernel/basics/plural.ts";
import type { ProblemData } from "../meaning/claims/problem.ts";
import { timesOf } from "../meaning/model/instance.ts";
import type { RecheckResult } from "../recheck/recheck.ts";
import { ganttText } from "./gantt-text.ts";
import { clipped, modelText, rangeText, readable, table } from "./words.ts";

const MAX_ROWS = 24;

export function scenarioText({
  instance,
  subset,
  ties,
  subsetTies,
  variant,
  variantTies,
}: Scenario): string[] {
  const { jobs, model } = instance;
  const sameReleases = variant?.jobs.every(({ release }, job) => release.eq(jobs[job].release));
  const varied = sameReleases ? "processing" : "release";
  const rows = jobs
    .slice(0, MAX_ROWS)
    .map(({ id, release, processing, setup }, job) => [
      clipped(id, 24),
      ...[release, processing, ...(setup ? [setup] : [])].map(readable),
      ...(subset ? [subset.includes(job) ? "yes" : "no"] : []),
      ...(variant ? [readable(variant.jobs[job][varied])] : []),
    ]);
  const header = [
    "job",
    "release",
    "processing",
    ...(model.ownSetups ? ["setup"] : []),
    ...(subset ? ["in the subset"] : []),
    ...(variant ? [`${varied} in the variant`] : []),
  ];
  const choices = Object.entries({
    "H's": ties,
    "The subset's": subsetTies,
    "The variant's": variantTies,
  }).flatMap(([whose, made]) =>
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
  const { exhibits, family } = counterexample;
  return [
    ...failures,
    "",
    ...scenarioText(counterexample),
    "",
    ...ganttText(exhibits),
    ...(family ? ["", ...familyText(family)] : []),
  ];
}

/** The indented lines are a file that `run` reads as they stand. */
function familyText(family: Scenario): string[] {
  const { model, setup } = family.instance;
  const limit = timesOf(family.instance).some((time) => time.eps !== 0n) ? ", as ε → 0" : "";
  const [, header, ...rows] = scenarioText(family);
  return [
    `With the same decisions, the claim fails by most here${limit}:`,
    ...(model.ownSetups ? [] : [`  s = ${readable(setup)}`]),
    // A name of several words would read as several columns.
    header
      .replace("in the subset", "subset")
      .replace(/\w+ in the variant/, (name) => name.replaceAll(" ", "-")),
    ...rows.map((row) => row.replace(/^ {2}(?=.* choices at ties)/, "  # ")),
  ];
}

function derivation({ restsOn, invariant = [] }: Pick<CheckResult, "restsOn" | "invariant">): string[] {
  return [
    ...(invariant.length > 0 ? ["  by this invariant, on the jobs released so far:"] : []),
    ...invariant.map((clause) => `    ${clause}`),
    ...(restsOn ? [`  derived from what was proved with it: ${restsOn.join(" and ")}`] : []),
  ];
}

function sizesText(sizes: readonly number[]): string {
  const [first, last] = [sizes[0], sizes[sizes.length - 1]];
  return `n = ${sizes.length > 2 && last - first < sizes.length ? `${first} to ${last}` : sizes.join(", ")}`;
}

function undefinedText(sizes: readonly number[]): string {
  return `  at ${sizesText(sizes)} it names a missing completion, so it can be undefined there, which does not refute it`;
}

function claimText(problem: ProblemData): string[] {
  return [problem.claim, ...rulesText(problem)];
}

function settingText({ model, repeat, ties }: ProblemData): string {
  return `model ${model}${repeat ? `, repeat ${repeat}` : ""}; ties ${ties}`;
}

export function recheckText(result: RecheckResult): string[] {
  if (result.verdict === "rejected") return [`rejected: ${result.reason}`];
  const { vacuous = [], maybeVacuous = [], undefinedAt, readDifferentlyAt } = result;
  return [
    ...claimText(result),
    `holds${vacuous.length > 0 ? " vacuously" : ""} for ${result.scope} (${settingText(result)})`,
    ...(readDifferentlyAt
      ? [
          "  but only as encoding 1 reads it, with each comparison that names a missing completion left out;",
          `  check reads it differently at ${sizesText(readDifferentlyAt)}, and may refute it`,
        ]
      : []),
    `  ${plural(result.proofs, "proof")} with ${plural(result.steps, "step")} in all, checked with no solver`,
    ...derivation(result),
    ...vacuous.map((meaning) => `  ${meaning}`),
    ...maybeVacuous.map(
      (meaning) => `  it may be vacuous: the certificate does not rule out that ${meaning}`,
    ),
    ...(undefinedAt ? [undefinedText(undefinedAt)] : []),
  ];
}

export function rulesText({ rules }: Pick<ProblemData, "rules">): string[] {
  return rules?.split("\n").map((rule) => `  ${rule}`) ?? [];
}

/** The verdict of `check`, or of `prove` with a line for each thing that it tried. */
export function checkText(result: CheckResult & { readonly attempts?: readonly Attempt[] }): string[] {
  const { attempts, verdict } = result;
  const advised = verdict === "unknown" && !result.reason?.includes("schedproof prove");
  if (!attempts) return [...verdictText(result), ...(advised ? [`  ${PROVE_ADVICE}`] : [])];
  const rows = attempts.map(({ engine, summary }) => [engine, summary]);
  return [...verdictText(result), "", "Tried:", ...table(rows)];
}

function verdictText(result: CheckResult): string[] {
  const { verdict, scope, engine, instances, vacuous = [], counterexample } = result;
  const setting = `${engine}; ${settingText(result)}`;
  const heading = claimText(result);
  if (counterexample) return [...heading, `refuted (${setting})`, ...counterexampleText(counterexample)];
  if (verdict === "unknown") {
    const finished =
      scope === NO_SCOPE ? "no size was finished" : `finished, with no counterexample: ${scope}`;
    return [...heading, `unknown (${setting}): ${result.reason}`, `  ${finished}`];
  }
  return [
    ...heading,
    `holds${vacuous.length > 0 ? " vacuously" : ""} for ${scope} (${setting})`,
    ...(instances !== undefined && engine === "exhaustive"
      ? [`  ${plural(instances, "instance")}, as the counting formula demands`]
      : []),
    ...(engine === "random" ? ["  sampling is evidence, not proof"] : []),
    ...derivation(result),
    ...vacuous.map((meaning) => `  ${meaning}`),
    ...(result.undefinedAt ? [undefinedText(result.undefinedAt)] : []),
  ];
}
