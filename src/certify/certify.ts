import { Clauses } from "../recheck/clauses.ts";
import { FORMAT, FORMAT_VERSION, type NamedProof } from "../recheck/format.ts";
import { ENCODING_VERSION, goalsOf, type Subject } from "../recheck/goals.ts";
import { checkRefutation } from "../recheck/refutation.ts";
import { breather } from "../work/breathe.ts";
import { elaborate } from "./elaborate.ts";
import { harvest } from "./harvest.ts";

/** The text of a certificate, with one step on each line. Every proof in it has passed the checker. */
export async function certify(subject: Subject, signal?: AbortSignal): Promise<string> {
  const proofs: NamedProof[] = [];
  for (const { name, script } of goalsOf(subject)) {
    const clauses = new Clauses(script);
    const steps = await elaborate(clauses, await harvest(script, clauses, signal), breather(signal));
    checkRefutation(clauses, steps);
    proofs.push({ name, steps });
  }
  const certificate = {
    format: FORMAT,
    version: FORMAT_VERSION,
    encoding: ENCODING_VERSION,
    ...subject,
    proofs,
  };
  return `${JSON.stringify(certificate).replace(/\{"(name|rule)":/g, "\n$&")}\n`;
}
