import { type Problem, problemFrom } from "../../claims/problem.ts";
import { ratioClaim, shapeOf } from "../../claims/shape.ts";
import type { Claim } from "../../claims/syntax.ts";
import { not } from "../../logic/formula.ts";
import type { Script } from "../../logic/script.ts";
import type { TieRule } from "../../model/ties.ts";
import { Exact } from "../../numbers/exact.ts";
import { periodConsequence, tailConsequence } from "./consequence.ts";
import { periodObligations } from "./makespan.ts";
import { monotoneObligations } from "./monotone.ts";
import { peel } from "./peel.ts";
import type { Obligation } from "./terms.ts";
import { windowObligations } from "./window.ts";

export const ANY_SIZE = "all real instances with any number of jobs";

export interface Proof {
  readonly obligations: readonly Obligation[];
  /** For a claim that is derived position by position: the lemmas that it is derived from. */
  readonly restsOn?: readonly string[];
}

/** The proof to attempt, if an invariant is known for claims of this kind. */
export function proofOf({ claim, model, ties }: Problem): Proof | undefined {
  if (model.name !== "setup") return undefined;
  const shape = shapeOf(claim);
  if (shape?.kind === "monotone") return { obligations: monotoneObligations(ties) };

  if (shape?.kind !== "tct" && shape?.kind !== "positions") return directProof(claim, ties);

  // A bound on H's last completions, on any k of the jobs, carries over to its k-th by Lemma 8.
  const byWindows = shape.kind === "tct" && shape.ratio.lt(MAKESPAN_RATIO);
  const name = byWindows ? "window-lemma" : ratioClaim("makespan", shape.ratio);
  const lemma = problemFrom({ claim: name }).claim;
  const direct = directProof(lemma, ties);
  return (
    direct && {
      obligations: [
        peel(lemma, shape.kind, shape.ratio),
        ...direct.obligations,
        ...monotoneObligations(ties),
      ],
      restsOn: [name, "lemma-8"],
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

/** The query whose `unsat` discharges the obligation. */
export function queryOf({ script, goal }: Obligation): Script {
  return script.with(not(goal), "The goal fails.");
}
