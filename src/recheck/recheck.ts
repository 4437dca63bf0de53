import { InputError, quote } from "../basics/errors.ts";
import { type ProblemData, problemFrom } from "../claims/problem.ts";
import { ANY_SIZE, proofOf } from "../engines/induction/proof.ts";
import { smtScope } from "../engines/smt/routes.ts";
import { Clauses } from "./clauses.ts";
import { type Certificate, certificateSchema, FORMAT, FORMAT_VERSION } from "./format.ts";
import { ENCODING_VERSION, goalsOf } from "./goals.ts";
import { checkRefutation, Rejection } from "./refutation.ts";

export type RecheckResult =
  | (ProblemData & {
      readonly verdict: "holds";
      readonly scope: string;
      readonly restsOn?: readonly string[];
      readonly proofs: number;
      readonly steps: number;
    })
  | { readonly verdict: "rejected"; readonly reason: string };

/** Checks a certificate with no solver. Text that is no certificate at all is an `InputError`. */
export function recheck(text: string): RecheckResult {
  const data = readEnvelope(text);
  try {
    const { data: certificate, error } = certificateSchema.safeParse(data);
    if (!certificate) throw new Rejection(`${error.issues[0].path.join(".")}: ${error.issues[0].message}`);
    checkProofs(certificate);
    const { problem, proofs } = certificate;
    const scope =
      certificate.engine === "smt"
        ? { scope: smtScope(certificate.maxJobs) }
        : { scope: ANY_SIZE, restsOn: proofOf(problemFrom(problem))?.restsOn };
    const steps = proofs.reduce((total, proof) => total + proof.steps.length, 0);
    return { verdict: "holds", ...problem, ...scope, proofs: proofs.length, steps };
  } catch (error) {
    if (error instanceof Rejection || error instanceof InputError) {
      return { verdict: "rejected", reason: error.message };
    }
    throw error;
  }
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

function checkProofs(certificate: Certificate): void {
  const proofs = certificate.proofs.values();
  for (const { name, script } of goalsOf(certificate, certificate.encoding)) {
    const proof = proofs.next().value;
    if (proof?.name !== name) throw new Rejection(`the proof of ${name} is missing`);
    try {
      checkRefutation(new Clauses(script), proof.steps);
    } catch (error) {
      throw error instanceof Rejection ? new Rejection(`the proof of ${name}: ${error.message}`) : error;
    }
  }
  for (const extra of proofs) throw new Rejection(`nothing calls for the proof ${quote(extra.name)}`);
}
