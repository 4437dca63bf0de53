import { z } from "zod";
import { InputError } from "../basics/errors.ts";
import type { Instance } from "../model/instance.ts";
import { MODEL_NAMES, type Model, modelNamed } from "../model/models.ts";
import { TIE_RULES, type TieRule } from "../model/ties.ts";
import { namedClaim } from "./catalogue.ts";
import { parseClaim } from "./parse.ts";
import { type Claim, measuresIn } from "./syntax.ts";

/** A claim, with all that fixes its meaning. */
export interface Problem {
  readonly claim: Claim;
  readonly model: Model;
  readonly ties: TieRule;
}

/** One point of the space that a claim speaks of. `subset` lists job positions in order. */
export interface Case {
  readonly instance: Instance;
  readonly subset?: readonly number[];
}

/** A problem as plain data, for workers, checkpoints and certificates. */
export const problemData = z.strictObject({
  claim: z.string(),
  model: z.enum(MODEL_NAMES),
  repeat: z.string().optional(),
  ties: z.enum(TIE_RULES),
});
export type ProblemData = z.infer<typeof problemData>;

/** `claim` is an id of the catalogue, or text in the claim language. */
export function problemFrom(data: Partial<ProblemData> & { claim: string }): Problem {
  const claim = parseClaim(namedClaim(data.claim)?.claim ?? data.claim);
  const model = modelNamed(data.model, data.repeat);
  const measures = measuresIn(claim);
  if (model.ownSetups && measures.has("s")) {
    throw new InputError("s has no one value under --model job-setups, where each job has its own");
  }
  if (model.name !== "setup" && (["X", "Y", "Z", "Cl"] as const).some((measure) => measures.has(measure))) {
    throw new InputError("X, Y, Z and Cl are defined for --model setup only");
  }
  return { claim, model, ties: data.ties ?? "keep" };
}

export function dataOf({ claim, model, ties }: Problem): ProblemData {
  return {
    claim: claim.text,
    model: model.name,
    ...(model.name === "startup" && { repeat: `${model.repeat}` }),
    ties,
  };
}

/** Every non-empty subset of n jobs if the claim has a subset, and otherwise one `undefined`. */
export function* subsetsFor(claim: Claim, n: number): Generator<number[] | undefined> {
  if (!claim.subset) yield undefined;
  else for (let mask = 2 ** n - 1; mask > 0; mask--) yield membersOf(mask, n);
}

export function membersOf(mask: number, n: number): number[] {
  return [...Array(n).keys()].filter((job) => (mask >> job) & 1);
}
