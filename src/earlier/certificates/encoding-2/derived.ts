import { Exact } from "../../../kernel/numbers/exact.ts";
import { parseClaim } from "../../../meaning/claims/parse.ts";
import { ratioClaim, shapeOf } from "../../../meaning/claims/shape.ts";
import type { Claim } from "../../../meaning/claims/syntax.ts";
import { WINDOW_LEMMA } from "../../../meaning/claims/window-lemma.ts";
import type { TieRule } from "../../../meaning/model/ties.ts";
import { monotoneObligations } from "../../../theories/lemmas/monotone.ts";
import { writtenProof } from "../../../theories/lemmas/theory.ts";
import { obligationsOf, type Proof } from "../../../theories/obligations.ts";
import { peel } from "./peel.ts";

/** Down to this ratio, H's last completion alone bounds its total. */
const MAKESPAN_RATIO = Exact.of(25, 16);

/** A bound on H's last completions, on any k of the jobs, carries over to its k-th by Lemma 8: see three-halves.md. */
export function derivedProof(claim: Claim, ties: TieRule): Proof | undefined {
  const shape = shapeOf(claim);
  if (shape?.kind !== "tct" && shape?.kind !== "positions") return writtenProof(claim, ties);

  const byWindows = shape.kind === "tct" && shape.ratio.lt(MAKESPAN_RATIO);
  const lemma = parseClaim(byWindows ? WINDOW_LEMMA : ratioClaim("makespan", shape.ratio));
  const direct = writtenProof(lemma, ties);
  // Lemma 8 fails if both runs choose freely at ties. But the run on the k jobs is ours to choose.
  const subsetTies = ties === "any" ? "preempt" : ties;
  return (
    direct && {
      conclusion: peel(lemma, shape.kind, shape.ratio),
      support: [...obligationsOf(direct), ...monotoneObligations(ties, subsetTies)],
      restsOn: [
        byWindows ? "window-lemma" : lemma.text,
        ties === "any" ? "lemma-8 with ties preempted on the subset" : "lemma-8",
      ],
    }
  );
}
