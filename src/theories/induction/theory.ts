import { z } from "zod";
import { Rejection } from "../../kernel/basics/rejection.ts";
import { type Argument, clausalTheory } from "../clausal.ts";
import { ANY_SIZE, foundData, proofOf, queryOf } from "./proof.ts";
import { obligationsOf, type Proof } from "./terms.ts";

export const inductionMethod = z.strictObject({
  engine: z.literal("induction"),
  ...foundData.partial().shape,
});
export type InductionMethod = z.infer<typeof inductionMethod>;

/** The claim holds for any number of jobs if every obligation of its proof follows. */
export const inductionTheory = clausalTheory(inductionMethod, (problem, method) =>
  argumentOf(proofOf(problem, method)),
);

export function argumentOf(proof: Proof | undefined): Argument {
  if (!proof) throw new Rejection("no invariant is known for this claim");
  const { restsOn, invariant } = proof;
  return {
    goals: obligationsOf(proof).map((obligation) => ({ name: obligation.name, script: queryOf(obligation) })),
    coverage: { scope: ANY_SIZE, maxJobs: Number.POSITIVE_INFINITY, restsOn, invariant },
  };
}
