import { Unfinished } from "../../kernel/basics/errors.ts";
import type { Script } from "../../kernel/logic/script.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { ANY_SIZE, type Found, proofOf, queryOf } from "../../theories/induction/proof.ts";
import { type Obligation, obligationsOf, type Proof } from "../../theories/induction/terms.ts";
import type { Finding } from "../engine.ts";
import { type SolverOptions, solve } from "../solver/solver.ts";
import { synthesise } from "./synthesis.ts";

/** Whether the goal follows. It must not follow merely because the premises contradict each other. */
export async function discharge(obligation: Obligation, options: SolverOptions): Promise<boolean> {
  if (!(await solve(obligation.script, options))) {
    throw new Error(`the premises of ${obligation.name} are contradictory`);
  }
  return !(await solve(queryOf(obligation), options));
}

export interface InductionSearch extends SolverOptions {
  /** Whether to try the invariants that are written down, and look for no other. */
  readonly knownOnly?: boolean;
  readonly onQuery?: (name: string, script: Script) => void;
  /** Is told what a certificate of the proof must carry. */
  readonly onFound?: (found: Found) => void;
}

/** Proves a claim for any number of jobs. A failed proof refutes nothing, so it gives `unknown`. */
export async function searchInduction(problem: Problem, search: InductionSearch): Promise<Finding> {
  try {
    let proof = proofOf(problem);
    let finding = await attempt(proof, search);
    if (finding.verdict === "unknown" && !search.knownOnly) {
      const found = await synthesise(problem, search);
      if (typeof found === "string") finding = { ...finding, reason: `${finding.reason}, and ${found}` };
      else {
        search.onFound?.(found);
        proof = proofOf(problem, found);
        finding = await attempt(proof, search);
      }
    }
    for (const obligation of proof ? obligationsOf(proof) : [])
      search.onQuery?.(obligation.name, queryOf(obligation));
    if (finding.verdict !== "unknown") return finding;
    return { ...finding, advice: "--engine smt can check it up to a size" };
  } catch (error) {
    if (error instanceof Unfinished) return { verdict: "unknown", reason: error.message };
    throw error;
  }
}

async function attempt(proof: Proof | undefined, search: SolverOptions): Promise<Finding> {
  if (!proof) return { verdict: "unknown", reason: "no invariant is known for this claim" };
  for (const obligation of obligationsOf(proof)) {
    const { name } = obligation;
    if (await discharge(obligation, search)) continue;
    const reason = `no known invariant proves this claim (obligation "${name}" fails)`;
    return { verdict: "unknown", reason, failedObligation: name };
  }
  const { restsOn, invariant } = proof;
  return { verdict: "holds", scope: ANY_SIZE, ...(restsOn && { restsOn }), ...(invariant && { invariant }) };
}
