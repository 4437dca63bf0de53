import { checkPremises, type Premises } from "../check/certificates/premises.ts";
import { InputError } from "../kernel/basics/errors.ts";
import { Rejection } from "../kernel/logic/refutation.ts";
import { readingsDiffer, undefinedSizes } from "../meaning/claims/missing.ts";
import { dataOf, type Problem, type ProblemData } from "../meaning/claims/problem.ts";
import { ANY_SIZE, proofOf } from "../theories/induction/proof.ts";
import { smtScope } from "../theories/smt/routes.ts";
import { type Certificate, certificateSchema, FORMAT, FORMAT_VERSION } from "./certificate.ts";
import { ENCODING_VERSION } from "./goals.ts";
import { carriedProblem, checkEvidence } from "./proofs.ts";

interface Coverage {
  readonly scope: string;
  readonly restsOn?: readonly string[];
  /** The invariant that the certificate carries, as sentences. */
  readonly invariant?: readonly string[];
  /** The sizes at which the claim can be undefined, because it names a completion that is missing there. */
  readonly undefinedAt?: readonly number[];
  /**
   * For encoding 1, which leaves out each comparison that names a missing completion: the sizes at
   * which `check` reads the claim in another way, and so may give another verdict.
   */
  readonly readDifferentlyAt?: readonly number[];
}

export type RecheckResult =
  | (ProblemData &
      Coverage &
      Premises & { readonly verdict: "holds"; readonly proofs: number; readonly steps: number })
  | { readonly verdict: "rejected"; readonly reason: string };

/** Checks a certificate with no solver. Text that is no certificate at all is an `InputError`. */
export function recheck(text: string): RecheckResult {
  const data = readEnvelope(text);
  try {
    const { data: certificate, error } = certificateSchema.safeParse(data);
    if (!certificate) throw new Rejection(`${error.issues[0].path.join(".")}: ${error.issues[0].message}`);
    const problem = carriedProblem(certificate.problem);
    checkEvidence(certificate, certificate.encoding);
    const premises = checkPremises(certificate);
    const denials = certificate.premises?.flatMap((one) => (one && "unmet" in one ? one.unmet : [])) ?? [];
    const proofs = [certificate, ...denials].flatMap((evidence) => evidence.proofs);
    return {
      verdict: "holds",
      ...dataOf(problem),
      ...coverageOf(certificate, problem),
      ...premises,
      proofs: proofs.length,
      steps: proofs.reduce((total, proof) => total + proof.steps.length, 0),
    };
  } catch (error) {
    if (error instanceof Rejection || error instanceof InputError) {
      return { verdict: "rejected", reason: error.message };
    }
    throw error;
  }
}

function coverageOf(certificate: Certificate, problem: Problem): Coverage {
  if (certificate.engine === "induction") {
    const { restsOn, invariant } = proofOf(problem, certificate) ?? {};
    return { scope: ANY_SIZE, restsOn, invariant };
  }
  const { maxJobs, encoding } = certificate;
  const sizes = Array.from({ length: maxJobs }, (_, index) => index + 1);
  const differing = sizes.filter((jobs) => encoding === 1 && readingsDiffer(problem.claim, jobs));
  const undefinedAt = undefinedSizes(problem.claim, maxJobs).filter((jobs) => !differing.includes(jobs));
  return {
    scope: smtScope(maxJobs),
    ...(undefinedAt.length > 0 && { undefinedAt }),
    ...(differing.length > 0 && { readDifferentlyAt: differing }),
  };
}

function readEnvelope(text: string): unknown {
  let data: Partial<Record<keyof Certificate, unknown>> | null;
  try {
    data = JSON.parse(text);
  } catch {
    throw new InputError("this is not a certificate: it is not JSON, or it is cut short");
  }
  if (data?.format !== FORMAT) throw new InputError(`this is not a certificate: "format" is not "${FORMAT}"`);
  for (const [field, known] of [
    ["version", FORMAT_VERSION],
    ["encoding", ENCODING_VERSION],
  ] as const) {
    const given = data[field];
    if (typeof given !== "number" || !Number.isInteger(given) || given < 1 || given > known) {
      throw new InputError(`this schedproof reads ${field}s 1 to ${known}, and the certificate has another`);
    }
  }
  return data;
}
