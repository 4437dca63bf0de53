import { Rejection } from "../../kernel/logic/refutation.ts";
import { probesOf } from "../../meaning/claims/premises.ts";
import type { ProblemData } from "../../meaning/claims/problem.ts";
import { problemFrom } from "../../meaning/claims/problem.ts";
import type { Certificate } from "../../recheck/certificate.ts";
import { carriedProblem, checkEvidence } from "../../recheck/proofs.ts";
import { refutes } from "./witness.ts";

export interface Premises {
  /** Ways in which the claim is proved to hold only because a premise is never met. */
  readonly vacuous?: readonly string[];
  /** Such ways that the certificate neither proves nor rules out. */
  readonly maybeVacuous?: readonly string[];
}

/** Checks what the certificate says of each premise. The premises themselves come from the claim. */
export function checkPremises(certificate: Certificate): Premises {
  const probes = probesOf(carriedProblem(certificate.problem).claim);
  if (certificate.premises && certificate.encoding === 1)
    throw new Rejection("encoding 1 records no premises");
  const { premises = probes.map(() => null) } = certificate;
  if (premises.length !== probes.length) {
    throw new Rejection(`it speaks of ${premises.length} premises, and the claim has ${probes.length}`);
  }
  const bound = certificate.engine === "smt" ? certificate.maxJobs : Number.POSITIVE_INFINITY;
  const [vacuous, open] = [new Set<string>(), new Set<string>()];

  for (const [index, premise] of premises.entries()) {
    const { claim, meaning } = probes[index];
    const denial: ProblemData = { ...certificate.problem, claim };
    const place = `premise ${index + 1}`;
    if (!premise) open.add(meaning);
    else if ("met" in premise) {
      if (premise.met.jobs.length > bound || !refutes(problemFrom(denial), premise.met)) {
        throw new Rejection(`${place}: the instance does not meet it within the bounds`);
      }
    } else {
      const { unmet } = premise;
      if (unmet.engine === "smt" && unmet.maxJobs !== bound) {
        throw new Rejection(`${place}: its proof has other bounds than the claim's`);
      }
      checkEvidence({ ...unmet, problem: denial }, certificate.encoding, `${place}: `);
      vacuous.add(meaning);
    }
  }
  const maybeVacuous = [...open].filter((meaning) => !vacuous.has(meaning));
  return {
    ...(vacuous.size > 0 && { vacuous: [...vacuous] }),
    ...(maybeVacuous.length > 0 && { maybeVacuous }),
  };
}
