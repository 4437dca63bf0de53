import { holdsEpsilon } from "../check/retimings.ts";
import type { WorstRatio } from "../check/supremum.ts";
import type { WorstResult } from "../check/worst.ts";
import { captionOf } from "./caption.ts";
import { scenarioText } from "./text.ts";
import { ratioText, table } from "./words.ts";

function boundsText({ lower, upper, unbounded }: Omit<WorstRatio, "jobs">): string {
  if (unbounded) return "unbounded";
  if (upper?.eq(lower)) return ratioText(lower);
  return `at least ${ratioText(lower)}${upper ? `, at most ${ratioText(upper)}` : ""}`;
}

function sweepText({ parameter, sweep, best, upper, anyNumberOfJobs }: WorstResult): string[] {
  if (!sweep) return [];
  const rows = sweep.map((row) => [`${row.value}`, boundsText(row), row.finished ? "" : "unfinished"]);
  const basis = upper ? (anyNumberOfJobs ? ", by the upper bounds" : "") : ", as far as lower bounds show";
  const verdict = best
    ? `The best of these values is ${parameter} = ${best}${basis}. For it:`
    : "No value was finished. For the first:";
  return [...table([[`${parameter}`, "ratio"], ...rows]), "", verdict];
}

function witnessText({ lower, unbounded, witness }: WorstResult): string {
  const subject = witness.growing ? "With every time divided by ε, this instance" : "This instance";
  if (unbounded) return `${subject} passes every bound as ε → 0:`;
  const inTheLimit = witness.growing || holdsEpsilon(witness);
  return `${subject} ${inTheLimit ? `approaches ${lower} as ε → 0` : `attains ${lower}`}:`;
}

export function worstText(result: WorstResult): string[] {
  const rows = result.anyNumberOfJobs
    ? [["any", boundsText(result)]]
    : result.sizes.map((size) => [`${size.jobs}`, boundsText(size)]);
  return [
    ...captionOf(result),
    ...sweepText(result),
    ...table([["jobs", "ratio"], ...rows]),
    "",
    witnessText(result),
    ...scenarioText(result.witness),
  ];
}
