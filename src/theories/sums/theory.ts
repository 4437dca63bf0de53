/** An invariant that a search found, of an abstraction that keeps only sums. proofs/abstraction.md has the argument. */

import { z } from "zod";
import { Rejection } from "../../kernel/basics/rejection.ts";
import type { Problem } from "../../meaning/claims/stated.ts";
import { clausalTheory } from "../clausal.ts";
import { type Bound, variantsOf } from "../marks/bound.ts";
import { marksData, marksProof } from "../marks/theory.ts";
import { argumentOf, obligationsOf, type Proof } from "../obligations.ts";
import { type InvariantData, invariantData, invariantFrom } from "./invariant.ts";
import { conclusionOf, LEMMAS, type Lemma, lemmasFor, obligationOf, passagesOf, STATED } from "./passages.ts";
import { sentencesOf } from "./sentences.ts";
import { trackedBy } from "./tracked.ts";

/** The invariant, and the lemmas that its conclusion uses, each with the makings of its own proof. */
const sumsMethod = z.strictObject({
  engine: z.literal("induction"),
  invariant: invariantData,
  lemmas: z.array(z.strictObject({ name: z.enum(LEMMAS), marks: marksData })).max(LEMMAS.length),
});
export type SumsMethod = z.infer<typeof sumsMethod>;

export const sumsTheory = clausalTheory(sumsMethod, (problem, method) =>
  argumentOf(sumsProof(problem, method)),
);

export function sumsProof(problem: Problem, { invariant, lemmas }: SumsMethod): Proof {
  const proofs = lemmas.map(
    ({ name, marks }) => [name, marksProof(lemmaBound(problem, name), marks)] as const,
  );
  return proofWithLemmas(problem, invariant, proofs);
}

export function lemmaBound(problem: Problem, lemma: Lemma): Bound {
  const { on, ratio } = STATED[lemma];
  return { rule: "H", variants: variantsOf(problem, "H"), on, ratio };
}

export function proofWithLemmas(
  problem: Problem,
  data: InvariantData,
  proofs: readonly (readonly [Lemma, Proof])[],
): Proof {
  const tracked = trackedBy(problem);
  if (!tracked) throw new Rejection("the abstraction by sums follows one set of jobs, and no second");
  const lemmas = proofs.map(([lemma]) => lemma);
  for (const lemma of lemmas.filter((named) => !lemmasFor(problem).includes(named))) {
    throw new Rejection(`${lemma} does not apply to this claim`);
  }
  const invariant = invariantFrom(data);
  const borrowed = proofs.flatMap(([lemma, proof]) =>
    obligationsOf(proof).map((obligation) => ({ ...obligation, name: `${lemma}-${obligation.name}` })),
  );
  return {
    conclusion: obligationOf(conclusionOf(problem, tracked, lemmas), invariant),
    support: [...passagesOf(tracked).map((passage) => obligationOf(passage, invariant)), ...borrowed],
    invariant: sentencesOf(invariant, tracked),
    ...(lemmas.length > 0 && { restsOn: lemmas }),
  };
}
