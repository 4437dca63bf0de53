import { parseClaim } from "../../../meaning/claims/parse.ts";
import type { Problem } from "../../../meaning/claims/problem.ts";
import { ratioClaim, shapeOf } from "../../../meaning/claims/shape.ts";
import { unknownsIn } from "../../../meaning/claims/syntax.ts";
import { periodConsequence } from "../../../theories/lemmas/consequence.ts";
import { periodObligations } from "../../../theories/lemmas/makespan.ts";
import { monotoneObligations } from "../../../theories/lemmas/monotone.ts";
import { monotoneProof } from "../../../theories/lemmas/theory.ts";
import type { Proof } from "../../../theories/obligations.ts";

/** The proofs that the first release knew: Lemma 8, and what follows from the invariant of Lemma 7. */
export function proofOfEncoding1({ claim, model, ties }: Problem): Proof | undefined {
  if (model.name !== "setup") return undefined;
  const shape = shapeOf(claim);
  if (shape?.kind === "monotone") return monotoneProof(ties);

  // Theorem 3's argument, which is left on paper: the ratio of the makespans bounds every position.
  const derived = shape?.kind === "tct" || shape?.kind === "positions";
  const direct = derived ? parseClaim(ratioClaim("makespan", shape.ratio)) : claim;
  const conclusion =
    unknownsIn(direct.body).every(({ kind }) => kind === "measure") && periodConsequence(direct);
  if (!conclusion) return undefined;
  if (!derived) return { conclusion, support: periodObligations(ties) };
  return {
    conclusion,
    support: [...periodObligations(ties), ...monotoneObligations(ties)],
    restsOn: [direct.text, "lemma-8"],
  };
}
