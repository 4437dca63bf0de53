import { refutes, witnessOf } from "../../check/certificates/witness.ts";
import { Clauses } from "../../kernel/logic/clauses.ts";
import { checkRefutation } from "../../kernel/logic/refutation.ts";
import type { Script } from "../../kernel/logic/script.ts";
import { type Case, problemFrom } from "../../meaning/claims/problem.ts";
import { type Certificate, FORMAT, FORMAT_VERSION, type NamedProof } from "../../recheck/certificate.ts";
import { ENCODING_VERSION, goalsOf, type Subject } from "../../recheck/goals.ts";
import { breather } from "../../work/breathe.ts";
import { elaborate } from "./elaborate.ts";
import { harvest } from "./harvest.ts";

/** What a search found of the claim that a premise is never met. */
export interface Probed {
  readonly subject: Subject;
  readonly holds: boolean;
  readonly found?: Case;
}

/**
 * The text of a certificate, with one step on each line. Every proof in it has passed the checker.
 * `probed` has one entry for each of the claim's probes.
 */
export async function certify(
  subject: Subject,
  probed: readonly Probed[],
  signal?: AbortSignal,
): Promise<string> {
  const premises: Certificate["premises"] = [];
  for (const { subject: denial, holds, found } of probed) {
    const { problem, ...method } = denial;
    const met = found && witnessOf(found);
    if (holds) premises.push({ unmet: { ...method, proofs: await proofsOf(denial, signal) } });
    else premises.push(met && refutes(problemFrom(problem), met) ? { met } : null);
  }
  const certificate: Certificate = {
    format: FORMAT,
    version: FORMAT_VERSION,
    encoding: ENCODING_VERSION,
    ...subject,
    ...(premises.length > 0 && { premises }),
    proofs: await proofsOf(subject, signal),
  };
  return `${JSON.stringify(certificate).replace(/\{"(name|rule)":/g, "\n$&")}\n`;
}

async function proofsOf(subject: Subject, signal?: AbortSignal): Promise<NamedProof[]> {
  const proofs: NamedProof[] = [];
  for (const { name, script } of goalsOf(subject)) proofs.push({ name, steps: await refute(script, signal) });
  return proofs;
}

/** A proof that the script has no solution. It has passed the checker. */
export async function refute(script: Script, signal?: AbortSignal): Promise<NamedProof["steps"]> {
  const clauses = new Clauses(script);
  const steps = await elaborate(clauses, await harvest(script, clauses, signal), breather(signal));
  checkRefutation(clauses, steps);
  return steps;
}
