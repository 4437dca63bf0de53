import { Exact } from "../../kernel/numbers/exact.ts";
import { parseClaim } from "../../meaning/claims/parse.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { ratioClaim, shapeOf } from "../../meaning/claims/shape.ts";
import type { Claim } from "../../meaning/claims/syntax.ts";
import { WINDOW_LEMMA } from "../../meaning/claims/window-lemma.ts";
import type { TieRule } from "../../meaning/model/ties.ts";
import { periodConsequence, tailConsequence } from "./consequence.ts";
import { periodObligations } from "./makespan.ts";
import { monotoneObligations } from "./monotone.ts";
import { peel } from "./peel.ts";
import { obligationsOf, type Proof } from "./terms.ts";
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
  if (shape?.kind === "monotone") return monotoneProof(ties);

  if (shape?.kind !== "tct" && shape?.kind !== "positions") return directProof(claim, ties);

  // A bound on H's last completions, on any k of the jobs, carries over to its k-th by Lemma 8.
  const byWindows = shape.kind === "tct" && shape.ratio.lt(MAKESPAN_RATIO);
  const name = byWindows ? "window-lemma" : ratioClaim("makespan", shape.ratio);
  const lemma = parseClaim(byWindows ? WINDOW_LEMMA : name);
  const direct = directProof(lemma, ties);
  // Lemma 8 fails if both runs choose freely at ties. But the run on the k jobs is ours to choose.
  const subsetTies = ties === "any" ? "preempt" : ties;
  return (
    direct && {
      conclusion: peel(lemma, shape.kind, shape.ratio),
      support: [...obligationsOf(direct), ...monotoneObligations(ties, subsetTies)],
      restsOn: [name, ties === "any" ? "lemma-8 with ties preempted on the subset" : "lemma-8"],
    }
  );
}

/** Down to this ratio, H's last completion alone bounds its total. */
const MAKESPAN_RATIO = Exact.of(25, 16);

/** Lemma 8 has no constant. Its last obligation is the lemma itself. */
export function monotoneProof(ties: TieRule): Proof {
  const obligations = monotoneObligations(ties);
  return { conclusion: obligations[obligations.length - 1], support: obligations.slice(0, -1) };
}

function directProof(claim: Claim, ties: TieRule): Proof | undefined {
  const ofPeriod = periodConsequence(claim);
  if (ofPeriod) return { conclusion: ofPeriod, support: periodObligations(ties) };
  const ofTail = tailConsequence(claim, ties);
  return ofTail && { conclusion: ofTail, support: [...periodObligations(ties), ...windowObligations(ties)] };
}
