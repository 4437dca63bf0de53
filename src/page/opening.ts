import { plural } from "../basics/plural.ts";
import type { CheckResult } from "../check/check.ts";
import type { WorstResult } from "../check/worst.ts";
import { type Problem, problemFrom, variedField } from "../claims/problem.ts";
import type { Scenario } from "../formats/instance-file.ts";
import { instanceOf, subInstance, timesOf } from "../model/instance.ts";
import { Exact } from "../numbers/exact.ts";
import { ratioText } from "../report/words.ts";
import type { Rule } from "../rules/syntax.ts";
import { draftOf, firstReleased, MAX_SHOWN_JOBS, type Opening, withJobs } from "./draft.ts";

/** The page of `run`. Its claim is one that makes use of the file's subset or variant, or of its first rule. */
export function runOpening(scenario: Scenario, rules: readonly Rule[]): Opening {
  const { instance, subset, variant } = scenario;
  const own = rules.filter(({ name }) => name !== "H");
  const name = own[0]?.name ?? "H";
  let claim = `tct(${name}) <= 3/2 * tct(OPT)`;
  if (subset) claim = `for all subsets I: for all k: C(${name}, k) <= C(${name}[I], k)`;
  else if (variant) {
    const earlier = variant.jobs.some(({ release }, job) => release.lt(instance.jobs[job].release));
    claim = `for all ${earlier ? "earlier" : "shorter"} V: tct(${name}[V]) <= tct(${name})`;
  }
  return openingOf("An instance", "The claim is an example; type your own over it.", scenario, own, claim);
}

/** The page of `check` and `prove`: the counterexample, or else a sample on which to try the claim. */
export function verdictOpening(result: CheckResult): Opening {
  const { verdict, scope, reason, counterexample } = result;
  const problem = problemFrom(result);
  if (counterexample) {
    return problemOpening("A counterexample", `It refutes ${result.claim}.`, counterexample, problem);
  }
  const outcome = verdict === "holds" ? `holds for ${scope}` : `is unknown (${reason ?? scope})`;
  const note = `No counterexample was found, so these jobs are only a sample. The claim ${result.claim} ${outcome}.`;
  return problemOpening("A sample instance", note, sampleOf(problem), problem);
}

/** The page of `worst`. The claim is that the ratio is at most the one that the witness reaches. */
export function witnessOpening(result: WorstResult): Opening {
  const { witness, ratio, lower, unbounded, scope } = result;
  const limit = timesOf(witness.instance).some(({ eps }) => eps !== 0n) ? " as ε → 0" : "";
  const note = unbounded
    ? `Here ${ratio} passes every bound as ε → 0.`
    : `Here ${ratio} is ${ratioText(lower)}${limit}. It is the greatest found in a search of ${scope}.`;
  // The result's claim already has the assumption as its premise.
  return problemOpening("A worst case", note, witness, problemFrom({ ...result, assume: undefined }));
}

function problemOpening(title: string, note: string, scenario: Scenario, { rules, claim }: Problem): Opening {
  return openingOf(title, note, scenario, [...rules.values()], claim.text);
}

function openingOf(
  title: string,
  note: string,
  scenario: Scenario,
  rules: readonly Rule[],
  claim: string,
): Opening {
  const { length } = scenario.instance.jobs;
  if (length <= MAX_SHOWN_JOBS) return { title, note, draft: draftOf(scenario, rules, claim) };
  const draft = draftOf(cut(scenario), rules, claim);
  const warning = `Cut: of its ${plural(length, "job")} the page has only the ${MAX_SHOWN_JOBS.toLocaleString("en-US")} released first, and every figure is of those.`;
  return { title: `${title}, cut short`, note: `${note} ${warning}`, draft: withJobs(draft, draft.jobs) };
}

function cut({ instance, subset, variant, ...ties }: Scenario): Scenario {
  const kept = firstReleased(instance, MAX_SHOWN_JOBS);
  const members = subset && new Set(subset);
  return {
    ...ties,
    instance: subInstance(instance, kept),
    subset: members && [...kept.keys()].filter((job) => members.has(kept[job])),
    variant: variant && subInstance(variant, kept),
  };
}

/** Four jobs on which H preempts twice and leaves a choice of order. */
function sampleOf({ model, ties, claim }: Problem): Scenario {
  const rows = [
    [0, 7, 1],
    [2, 1, 2],
    [6, 4, 1],
    [9, 1, 1],
  ] as const;
  const instance = instanceOf(model.ownSetups ? 0 : 1, rows, model);
  const scenario = { instance, ties: ties === "any" ? "keep" : ties } as const;
  const kind = claim.other?.kind;
  if (!kind) return scenario;
  if (kind === "subsets") return { ...scenario, subset: [0, 2, 3] };
  const field = variedField(kind);
  const lowered = instance.jobs[2][field].minus(Exact.of(2));
  const jobs = instance.jobs.with(2, { ...instance.jobs[2], [field]: lowered });
  return { ...scenario, variant: { ...instance, jobs } };
}
