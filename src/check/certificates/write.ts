import { dataOf, type Problem } from "../../meaning/claims/problem.ts";
import { EDITION, FORMAT } from "../../recheck/certificate.ts";
import type { Certifying } from "../../search/certify/certify.ts";
import type { Searched } from "../search.ts";
import type { Probed } from "../vacuity.ts";
import type { PremiseRecord } from "./premises.ts";
import { refutes, witnessOf } from "./witness.ts";

/** The text of a certificate, with one step on each line. `probed` has an entry for each of the claim's probes. */
export async function certificateText(
  problem: Problem,
  searched: Searched,
  probed: readonly Probed[],
  options: Certifying,
): Promise<string> {
  const premises: PremiseRecord[] = [];
  for (const probe of probed) premises.push(await recordOf(probe, options));
  const certificate = {
    format: FORMAT,
    ...EDITION,
    problem: dataOf(problem),
    ...(premises.length > 0 && { premises }),
    ...(await searched.evidence(options)),
  };
  return `${JSON.stringify(certificate).replace(/\{"(name|rule)":/g, "\n$&")}\n`;
}

async function recordOf({ searched }: Probed, options: Certifying): Promise<PremiseRecord> {
  if (!searched) return null;
  const { problem, finding } = searched;
  if (finding.verdict === "holds") return { unmet: await searched.evidence(options) };
  const met = finding.verdict === "refuted" && witnessOf(finding.found);
  return met && refutes(problem, met) ? { met } : null;
}
