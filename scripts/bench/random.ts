import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Exact } from "../../src/kernel/numbers/exact.ts";
import { parseExact } from "../../src/kernel/numbers/parse-exact.ts";
import { MAIN, row, secondsText } from "./measure.ts";

const SEEDS = [1, 2, 3, 4, 5];
/** A seed that has found nothing after so many seconds has missed. */
const TIMEOUT = 20;

interface Outcome {
  readonly seconds: number;
  readonly lower?: Exact;
  readonly verdict?: string;
  readonly jobs?: number;
}

function run(args: readonly string[]): Outcome {
  const started = performance.now();
  const { stdout } = spawnSync(process.execPath, [MAIN, ...args, "--timeout", `${TIMEOUT}`, "--json"], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  const { lower, verdict, counterexample } = JSON.parse(stdout);
  return { seconds, lower: lower && parseExact(lower), verdict, jobs: counterexample?.jobs.length };
}

function resultText({ lower, verdict, jobs }: Outcome): string {
  if (!lower) return `${verdict}${jobs ? ` with ${jobs} jobs` : ""}`;
  return `${lower}`.length > 7 ? lower.approximate().toFixed(4) : `${lower}`;
}

function once(args: readonly string[]): string {
  const outcome = run(args);
  return `${resultText(outcome)} in ${secondsText(outcome.seconds)}`;
}

/** What the seeds that meet the target found, their least and greatest times, and each seed that misses. */
function bySeeds(args: readonly string[], meets: (outcome: Outcome) => boolean): string {
  const outcomes = SEEDS.map((seed) => ({ seed, ...run([...args, "--seed", `${seed}`]) }));
  const met = outcomes.filter(meets);
  const times = met.map(({ seconds }) => seconds);
  const results = [...new Set(met.map(resultText))].join(" or ");
  const range = `${secondsText(Math.min(...times))} to ${secondsText(Math.max(...times))}`;
  const misses = outcomes
    .filter((outcome) => !meets(outcome))
    .map((miss) => `seed ${miss.seed} misses, with ${resultText(miss)} in ${secondsText(miss.seconds)}`);
  return [...(met.length > 0 ? [`${results} in ${range}`] : []), ...misses].join("; ");
}

function climbRow(ratio: string, jobs: number, target: Exact, baseline = ""): void {
  const args = ["worst", ratio, "--engine", "random", "--max-jobs", `${jobs}`];
  const measured = bySeeds(args, ({ lower }) => Boolean(lower && target.le(lower)));
  row(`\`worst '${ratio}'\`, ${jobs} jobs`, measured, baseline);
}

function huntRow(claim: string, flags: readonly string[] = [], remark = ""): void {
  const measured = bySeeds(["prove", claim, ...flags], ({ verdict }) => verdict === "refuted");
  const sampled = once(["check", claim, "--engine", "random", ...flags]);
  row(`\`prove '${claim}'\`${remark}`, measured, `sampling: ${sampled}`);
}

/** Where a large optimum is the danger, the yardstick is the exact supremum. */
function largeOptimumRows(): void {
  const ratio = "tct(NOPT) / tct(OPT)";
  for (const jobs of [3, 4]) {
    const exact = run(["worst", ratio, "--max-jobs", `${jobs}`]);
    if (!exact.lower) throw new Error(`worst gave no ratio for ${jobs} jobs`);
    climbRow(
      ratio,
      jobs,
      exact.lower,
      `the exact supremum: ${resultText(exact)} in ${secondsText(exact.seconds)}`,
    );
  }
  huntRow("tct(NOPT) <= 1.39 * tct(OPT)");
}

export function randomSection(folder: string): void {
  for (const claim of ["theorem-2", "lemma-8"]) {
    row(`\`check ${claim} --engine random\``, once(["check", claim, "--engine", "random"]));
  }

  const margin = "preempt when gain > wasted/4";
  const rules = join(folder, "margin.rules");
  writeFileSync(rules, `rule R: ${margin}\n`);
  huntRow("makespan(H) <= 1.562 * makespan(OPT)");
  huntRow("makespan(R) <= 1.549 * makespan(OPT)", ["--rules", rules], `, where R is \`${margin}\``);

  for (const [ratio, jobs, target] of [
    ["makespan", 10, "25/16"],
    ["(makespan(H) - makespan(OPT)) / makespan(OPT)", 10, "9/16"],
    ["tct", 24, "25/17"],
    ["tct", 100, "100/67"],
    ["tct(Thrifty) / tct(OPT)", 24, "1.2184"],
  ] as const) {
    climbRow(ratio, jobs, parseExact(target));
  }
  largeOptimumRows();
}
