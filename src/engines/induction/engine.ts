import { parseClaim } from "../../claims/parse.ts";
import type { Problem } from "../../claims/problem.ts";
import { ratioClaim, shapeOf } from "../../claims/shape.ts";
import { not } from "../../logic/formula.ts";
import type { Script } from "../../logic/script.ts";
import { type SolverOptions, solve } from "../../logic/solver.ts";
import { Unfinished } from "../../model/errors.ts";
import type { Finding } from "../engine.ts";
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

/** Whether the goal follows. It must not follow merely because the premises contradict each other. */
export async function discharge(obligation: Obligation, options: SolverOptions): Promise<boolean> {
  if (!(await solve(obligation.script, options)))
    throw new Error(`the premises of ${obligation.name} are contradictory`);
  return !(await solve(queryOf(obligation), options));
}

export interface InductionSearch extends SolverOptions {
  readonly onQuery?: (name: string, script: Script) => void;
}

/** Proves a claim for any number of jobs. A failed proof refutes nothing, so it gives `unknown`. */
export async function searchInduction(problem: Problem, search: InductionSearch): Promise<Finding> {
  const advice = "--engine smt can check it up to a size";
  const proof = proofOf(problem);
  if (!proof) return { verdict: "unknown", reason: `no invariant is known for this claim; ${advice}` };
  try {
    for (const obligation of proof.obligations) {
      search.onQuery?.(obligation.name, queryOf(obligation));
      if (await discharge(obligation, search)) continue;
      return {
        verdict: "unknown",
        reason: `no known invariant proves this claim: obligation "${obligation.name}" fails; ${advice}`,
      };
    }
  } catch (error) {
    if (error instanceof Unfinished) return { verdict: "unknown", reason: error.message };
    throw error;
  }
  return { verdict: "holds", scope: ANY_SIZE, restsOn: proof.restsOn };
}
