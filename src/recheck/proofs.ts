import { quote } from "../kernel/basics/errors.ts";
import { Clauses } from "../kernel/logic/clauses.ts";
import { checkRefutation, Rejection } from "../kernel/logic/refutation.ts";
import { type Problem, type ProblemData, problemFrom } from "../meaning/claims/problem.ts";
import { ownRules, rulebookOf } from "../meaning/rules/rulebook.ts";
import type { NamedProof } from "./certificate.ts";
import { goalsOf, type Subject } from "./goals.ts";

/** A certificate's problem. No rule in it may come from the catalogue, which can change. */
export function carriedProblem(data: ProblemData): Problem {
  const problem = problemFrom(data);
  const carried = rulebookOf(ownRules(data.rules));
  const missing = [...problem.rules.keys()].find((name) => !carried.has(name.toLowerCase()));
  if (missing) throw new Rejection(`it names the rule ${quote(missing)}, but does not carry its text`);
  return problem;
}

/** Returns only if the proofs refute each goal of the subject, in order. `place` begins any reason. */
export function checkEvidence(
  subject: Subject & { readonly proofs: readonly NamedProof[] },
  encoding: number,
  place = "",
): void {
  const proofs = subject.proofs.values();
  for (const { name, script } of goalsOf(subject, encoding)) {
    const proof = proofs.next().value;
    const which = `${place}the proof of ${name}`;
    if (proof?.name !== name) throw new Rejection(`${which} is missing`);
    try {
      checkRefutation(new Clauses(script), proof.steps);
    } catch (error) {
      throw error instanceof Rejection ? new Rejection(`${which}: ${error.message}`) : error;
    }
  }
  for (const extra of proofs) throw new Rejection(`${place}nothing calls for the proof ${quote(extra.name)}`);
}
