import { z } from "zod";
import { InputError } from "../../kernel/basics/errors.ts";
import { not } from "../../kernel/logic/formula.ts";
import type { Script } from "../../kernel/logic/script.ts";
import { parseClaim } from "../../meaning/claims/parse.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { knownProof } from "./known.ts";
import { invariantData, invariantFrom } from "./sums/invariant.ts";
import { conclusionOf, LEMMAS, type Lemma, lemmasFor, obligationOf, passagesOf } from "./sums/passages.ts";
import { sentencesOf } from "./sums/sentences.ts";
import { trackedBy } from "./sums/tracked.ts";
import { type Obligation, obligationsOf, type Proof } from "./terms.ts";

export const ANY_SIZE = "all real instances with any number of jobs";

/** What a search found, as a certificate carries it: an invariant, and the lemmas that its conclusion uses. */
export const foundData = z.strictObject({
  invariant: invariantData,
  lemmas: z.array(z.enum(LEMMAS)).max(LEMMAS.length),
});
export type Found = z.infer<typeof foundData>;

const LEMMA_TEXTS: Record<Lemma, string> = {
  "theorem-2": "makespan(H) <= 25/16 * makespan(OPT)",
  "three-halves": "tct(H) <= 3/2 * tct(OPT)",
};

/** All that must be shown for the claim to hold: from the invariant that was found, or else from a known one. */
export function proofOf(problem: Problem, found: Partial<Found> = {}): Proof | undefined {
  const { lemmas = [] } = found;
  if (!found.invariant) return found.lemmas ? undefined : knownProof(problem);
  const tracked = trackedBy(problem);
  if (!tracked) return undefined;
  for (const lemma of lemmas.filter((named) => !lemmasFor(problem).includes(named))) {
    throw new InputError(`${lemma} does not apply to this claim`);
  }
  const invariant = invariantFrom(found.invariant);
  const borrowed = lemmas.flatMap((lemma) => {
    const proof = knownProof({ ...problem, claim: parseClaim(LEMMA_TEXTS[lemma]) });
    if (!proof) throw new Error(`${lemma} has no known proof`);
    return obligationsOf(proof).map((obligation) => ({ ...obligation, name: `${lemma}-${obligation.name}` }));
  });
  return {
    conclusion: obligationOf(conclusionOf(problem, tracked, lemmas), invariant),
    support: [...passagesOf(tracked).map((passage) => obligationOf(passage, invariant)), ...borrowed],
    invariant: sentencesOf(invariant, tracked),
    ...(lemmas.length > 0 && { restsOn: lemmas }),
  };
}

/** The query whose `unsat` discharges the obligation. */
export function queryOf({ script, goal }: Obligation): Script {
  return script.with(not(goal), "The goal fails.");
}
