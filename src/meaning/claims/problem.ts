import { InputError, located } from "../../kernel/basics/errors.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import { type Instance, subInstance } from "../model/instance.ts";
import { type Model, type ModelName, modelNamed } from "../model/models.ts";
import type { TieRule } from "../model/ties.ts";
import { paperTies } from "../rules/paper.ts";
import { type RuleOptions, refuseMisfit, ruleNamed, withCatalogue, withSettings } from "../rules/rulebook.ts";
import type { Rule } from "../rules/syntax.ts";
import { namedClaim } from "./catalogue.ts";
import { ownNames, parseClaim } from "./parse.ts";
import { openingOf } from "./premises.ts";
import type { ProblemData } from "./problem-data.ts";
import { type Claim, hasSubsets, measuredIn, type Other, rulesIn } from "./syntax.ts";

/** A claim, with all that fixes its meaning. */
export interface Problem {
  /** In it, a rule that is H under `ties` is measured as H, so that it gets H's tuned paths. */
  readonly claim: Claim;
  readonly model: Model;
  readonly ties: TieRule;
  /** The rules other than H that the claim's text names, by name. */
  readonly rules: ReadonlyMap<string, Rule>;
}

/** One point of the space that a claim speaks of. */
export interface Case {
  readonly instance: Instance;
  /** Under `for all subsets`: positions of jobs, in order. */
  readonly subset?: readonly number[];
  /** Under `for all shorter` or `for all earlier`: the same jobs, in the same order. */
  readonly variant?: Instance;
}

export type { ProblemData };

export interface ProblemOptions extends RuleOptions {
  /** An id of the catalogue, or text in the claim language. */
  readonly claim: string;
  /** A statement that becomes the claim's premise. */
  readonly assume?: string;
  readonly model?: ModelName;
  readonly repeat?: string;
  readonly ties?: TieRule;
}

export function problemFrom(options: ProblemOptions): Problem {
  const book = withCatalogue(options.rules);
  const names = ownNames(book.values());
  const model = modelNamed(options.model, options.repeat);
  let claim = parseClaim(namedClaim(options.claim)?.claim ?? options.claim, names);
  const { assume } = options;
  if (assume !== undefined) {
    const premise = located("--assume", () => parseClaim(assume, names));
    if (premise.other)
      throw new InputError(
        `--assume speaks of one instance, so it cannot open with "for all ${premise.other.kind}"`,
      );
    claim = parseClaim(`${openingOf(claim)}(${premise.text}) implies (${claim.bodyText})`, names);
  }

  const named = rulesIn(claim);
  const own = named.filter((name) => name !== "H").map((name) => ruleNamed(book, name));
  const rules = withSettings(own, options.set);
  for (const rule of rules) refuseMisfit(rule, model);
  refuseMissingQuantities(claim, model);

  // `ties` concerns H alone. If the claim does not name H, it is free to follow a rule that is H in all but name.
  const borrowed = named.includes("H")
    ? undefined
    : rules.map(paperTies).find((choice) => choice !== undefined);
  const ties = borrowed ?? options.ties ?? "keep";
  const twins = rules.filter((rule) => paperTies(rule) === ties);
  if (twins.length > 0)
    claim = parseClaim(claim.text, new Map([...names, ...twins.map(({ name }) => [name, "H"] as const)]));
  return { claim, model, ties, rules: new Map(rules.map((rule) => [rule.name, rule])) };
}

function refuseMissingQuantities(claim: Claim, model: Model): void {
  const measures = measuredIn(claim).map(({ measure }) => measure);
  if (model.ownSetups && measures.includes("s")) {
    throw new InputError("s has no one value under --model job-setups, where each job has its own");
  }
  if (
    model.name !== "setup" &&
    (["X", "Y", "Z", "Cl"] as const).some((measure) => measures.includes(measure))
  ) {
    throw new InputError("X, Y, Z and Cl are defined for --model setup only");
  }
}

export function dataOf({ claim, model, ties, rules }: Problem): ProblemData {
  return {
    claim: claim.text,
    model: model.name,
    ...(model.name === "startup" && { repeat: `${model.repeat}` }),
    ties,
    ...(rules.size > 0 && { rules: [...rules.values()].map(({ text }) => text).join("\n") }),
  };
}

/** The rule behind a quantity's `by`, which must be a rule other than H. */
export function ruleOf({ rules }: Problem, by: string): Rule {
  const rule = rules.get(by);
  if (!rule) throw new Error(`${by} is no rule of this problem`);
  return rule;
}

/** The claim's second set of jobs, if the case has one. */
export function otherOf({ instance, subset, variant }: Case): Instance | undefined {
  return subset ? subInstance(instance, subset) : variant;
}

/** The field of a job that a variant may lower. */
export function variedField(kind: Exclude<Other["kind"], "subsets">): "processing" | "release" {
  return kind === "shorter" ? "processing" : "release";
}

/** A subset must list some of the jobs, in order. A variant must have them all, with only one field lowered. */
export function isCaseOf({ claim }: Problem, { instance, subset, variant }: Case): boolean {
  const kind = claim.other?.kind;
  if (kind === undefined) return !variant && !subset;
  if (kind === "subsets") {
    const listed = [...instance.jobs.keys()].filter((job) => subset?.includes(job));
    return !variant && listed.length > 0 && `${listed}` === `${subset}`;
  }
  if (subset || !variant?.setup.eq(instance.setup) || variant.jobs.length !== instance.jobs.length)
    return false;
  return instance.jobs.every((job, index) =>
    (["release", "processing", "setup"] as const).every((field) => {
      const [given, varied] = [job, variant.jobs[index]].map((one) => one[field] ?? Exact.ZERO);
      return field === variedField(kind) ? varied.sign >= 0 && varied.le(given) : varied.eq(given);
    }),
  );
}

/** Every non-empty subset of n jobs if the claim has a subset, and otherwise one `undefined`. */
export function* subsetsFor(claim: Claim, n: number): Generator<number[] | undefined> {
  if (!hasSubsets(claim)) yield undefined;
  else for (let mask = 2 ** n - 1; mask > 0; mask--) yield membersOf(mask, n);
}

export function membersOf(mask: number, n: number): number[] {
  return [...Array(n).keys()].filter((job) => (mask >> job) & 1);
}
