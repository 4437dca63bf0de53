import { Exact } from "../../kernel/numbers/exact.ts";
import { type Problem, problemFrom } from "../../meaning/claims/problem.ts";
import { ratioClaim, shapeOf } from "../../meaning/claims/shape.ts";
import type { Claim } from "../../meaning/claims/syntax.ts";
import type { TieRule } from "../../meaning/model/ties.ts";
import { periodConsequence, tailConsequence } from "./consequence.ts";
import { periodObligations } from "./makespan.ts";
import { monotoneObligations } from "./monotone.ts";
import { peel } from "./peel.ts";
import type { Proof } from "./terms.ts";
import { windowObligations } from "./window.ts";

/** The proof to attempt, if an invariant is written down for claims of this kind. It may do without a premise. */
export function knownProof({
  claim,
  model,
  ties,
}: Pick<Problem, "claim" | "model" | "ties">): Proof | undefined {
  if (model.name !== "setup") return undefined;
  const { body } = claim;
  const whole = proofOfClaim(claim, ties);
  if (whole || body.kind !== "implies") return whole;
  return knownProof({ claim: { ...claim, body: body.conclusion }, model, ties });
}

function proofOfClaim(claim: Claim, ties: TieRule): Proof | undefined {
  const shape = shapeOf(claim);
  if (shape?.kind === "monotone") return { obligations: monotoneObligations(ties) };

  if (shape?.kind !== "tct" && shape?.kind !== "positions") return directProof(claim, ties);

  // A bound on H's last completions, on any k of the jobs, carries over to its k-th by Lemma 8.
  const byWindows = shape.kind === "tct" && shape.ratio.lt(MAKESPAN_RATIO);
  const name = byWindows ? "window-lemma" : ratioClaim("makespan", shape.ratio);
  const lemma = problemFrom({ claim: name }).claim;
  const direct = directProof(lemma, ties);
  // Lemma 8 fails if both runs choose freely at ties. But the run on the k jobs is ours to choose.
  const subsetTies = ties === "any" ? "preempt" : ties;
  return (
    direct && {
      obligations: [
        peel(lemma, shape.kind, shape.ratio),
        ...direct.obligations,
        ...monotoneObligations(ties, subsetTies),
      ],
      restsOn: [name, ties === "any" ? "lemma-8 with ties preempted on the subset" : "lemma-8"],
    }
  );
}

/** Down to this ratio, H's last completion alone bounds its total. */
const MAKESPAN_RATIO = Exact.of(25, 16);

function directProof(claim: Claim, ties: TieRule): Proof | undefined {
  const ofPeriod = periodConsequence(claim);
  if (ofPeriod) return { obligations: [ofPeriod, ...periodObligations(ties)] };
  const ofTail = tailConsequence(claim, ties);
  return ofTail && { obligations: [ofTail, ...periodObligations(ties), ...windowObligations(ties)] };
}
