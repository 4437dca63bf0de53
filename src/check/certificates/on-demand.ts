import { type Certificate, readCertificate } from "../../recheck/certificate.ts";
import { THEORY_LOADERS, theoryNameOf } from "../../recheck/theories.ts";
import { type Checkers, premisesOf } from "./premises.ts";
import { type RecheckResult, rejected, resultOf } from "./result.ts";

/** `recheck`, with no code loaded but what this certificate calls for. */
export async function recheckOnDemand(text: string): Promise<RecheckResult> {
  try {
    const certificate = readCertificate(text);
    return resultOf(certificate, await checkersFor(certificate));
  } catch (error) {
    return rejected(error);
  }
}

async function checkersFor(certificate: Certificate): Promise<Checkers> {
  const premises = premisesOf(certificate)?.filter((premise) => premise !== null) ?? [];
  const denials = premises.flatMap((premise) => ("unmet" in premise ? premise.unmet : []));
  const names = [certificate.evidence, ...denials].map((evidence) => theoryNameOf(certificate, evidence));
  const loaded = await Promise.all(names.map(async (name) => [name, await THEORY_LOADERS[name]()] as const));
  const replay = premises.some((premise) => "met" in premise) ? await import("./witness.ts") : undefined;
  return { theories: Object.fromEntries(loaded), refutes: replay?.refutes };
}
