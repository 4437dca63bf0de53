/** The invariants that are written down for H: those of the paper's Lemmas 6 to 8, and of the window lemma. */

import { z } from "zod";
import { Rejection } from "../../kernel/basics/rejection.ts";
import { shapeOf } from "../../meaning/claims/shape.ts";
import type { Problem } from "../../meaning/claims/stated.ts";
import type { Claim } from "../../meaning/claims/syntax.ts";
import type { TieRule } from "../../meaning/model/ties.ts";
import { clausalTheory } from "../clausal.ts";
import { argumentOf, type Proof } from "../obligations.ts";
import { periodConsequence, tailConsequence } from "./consequence.ts";
import { periodObligations } from "./makespan.ts";
import { monotoneObligations } from "./monotone.ts";
import { windowObligations } from "./window.ts";

export const lemmasTheory = clausalTheory(z.strictObject({ engine: z.literal("induction") }), (problem) =>
  argumentOf(required(knownProof(problem))),
);

export function required(proof: Proof | undefined): Proof {
  if (!proof) throw new Rejection("no invariant is known for this claim");
  return proof;
}

/** The proof to attempt, if an invariant is written down for claims of this kind. It may do without a premise. */
export function knownProof(
  { claim, model, ties }: Pick<Problem, "claim" | "model" | "ties">,
  proofOfClaim = writtenProof,
): Proof | undefined {
  if (model.name !== "setup") return undefined;
  const { body } = claim;
  const whole = proofOfClaim(claim, ties);
  if (whole || body.kind !== "implies") return whole;
  return knownProof({ claim: { ...claim, body: body.conclusion }, model, ties }, proofOfClaim);
}

export function writtenProof(claim: Claim, ties: TieRule): Proof | undefined {
  if (shapeOf(claim)?.kind === "monotone") return monotoneProof(ties);
  const ofPeriod = periodConsequence(claim);
  if (ofPeriod) return { conclusion: ofPeriod, support: periodObligations(ties) };
  const ofTail = tailConsequence(claim, ties);
  return ofTail && { conclusion: ofTail, support: [...periodObligations(ties), ...windowObligations(ties)] };
}

/** Lemma 8 has no constant. Its last obligation is the lemma itself. */
export function monotoneProof(ties: TieRule): Proof {
  const obligations = monotoneObligations(ties);
  return { conclusion: obligations[obligations.length - 1], support: obligations.slice(0, -1) };
}
