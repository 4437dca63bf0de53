import { Unfinished } from "../../basics/errors.ts";
import type { Problem } from "../../claims/problem.ts";
import type { Script } from "../../logic/script.ts";
import { type SolverOptions, solve } from "../../logic/solver.ts";
import type { Finding } from "../engine.ts";
import { ANY_SIZE, proofOf, queryOf } from "./proof.ts";
import type { Obligation } from "./terms.ts";

/** Whether the goal follows. It must not follow merely because the premises contradict each other. */
export async function discharge(obligation: Obligation, options: SolverOptions): Promise<boolean> {
  if (!(await solve(obligation.script, options))) {
    throw new Error(`the premises of ${obligation.name} are contradictory`);
  }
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
        failedObligation: obligation.name,
      };
    }
  } catch (error) {
    if (error instanceof Unfinished) return { verdict: "unknown", reason: error.message };
    throw error;
  }
  return { verdict: "holds", scope: ANY_SIZE, restsOn: proof.restsOn };
}
