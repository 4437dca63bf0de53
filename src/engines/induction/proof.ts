import { parseClaim } from "../../claims/parse.ts";
import type { Problem } from "../../claims/problem.ts";
import { ratioClaim, shapeOf } from "../../claims/shape.ts";
import { not } from "../../logic/formula.ts";
import type { Script } from "../../logic/script.ts";
import { consequence, periodObligations } from "./makespan.ts";
import { monotoneObligations } from "./monotone.ts";
import type { Obligation } from "./terms.ts";

export const ANY_SIZE = "all real instances with any number of jobs";

export interface Proof {
  readonly obligations: readonly Obligation[];
  /** For a claim that is derived on paper: the claims that the obligations prove. */
  readonly restsOn?: readonly string[];
}

/** The proof to attempt, if an invariant is known for claims of this kind. */
export function proofOf({ claim, model, ties }: Problem): Proof | undefined {
  if (model.name !== "setup") return undefined;
  const shape = shapeOf(claim);
  if (shape?.kind === "monotone") return { obligations: monotoneObligations(ties) };

  // Theorem 3's argument: H ends any k jobs within the ratio, and by Lemma 8 other jobs do not delay its k-th.
  const derived = shape?.kind === "tct" || shape?.kind === "positions";
  const direct = derived ? parseClaim(ratioClaim("makespan", shape.ratio)) : claim;
  const last = consequence(direct);
  if (!last) return undefined;
  const obligations = [last, ...periodObligations(ties)];
  if (!derived) return { obligations };
  return { obligations: [...obligations, ...monotoneObligations(ties)], restsOn: [direct.text, "lemma-8"] };
}

/** The query whose `unsat` discharges the obligation. */
export function queryOf({ script, goal }: Obligation): Script {
  return script.with(not(goal), "The goal fails.");
}
