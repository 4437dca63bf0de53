import { goalsOfEncoding1 } from "../earlier/certificates/encoding-1/queries.ts";
import { Rejection } from "../kernel/logic/refutation.ts";
import type { Script } from "../kernel/logic/script.ts";
import { MAX_COMPARISONS } from "../meaning/claims/parse.ts";
import { type Problem, problemFrom } from "../meaning/claims/problem.ts";
import { expandedSize } from "../meaning/claims/syntax.ts";
import { PEEL } from "../theories/induction/peel.ts";
import { proofOf, queryOf } from "../theories/induction/proof.ts";
import { encodeQuery, nameOf, queriesFor, type Route } from "../theories/smt/queries.ts";
import { routesFor } from "../theories/smt/routes.ts";
import type { Certificate } from "./certificate.ts";

/**
 * Certificates name this number, and are checked against the queries that it stands for. A change to
 * any query or obligation needs a new number, with the old ones kept under the old number.
 */
export const ENCODING_VERSION = 2;

type Without<T, Key extends string> = T extends unknown ? Omit<T, Key> : never;
/** What a certificate says that it proves. */
export type Subject = Without<Certificate, "format" | "version" | "encoding" | "premises" | "proofs">;

export interface Goal {
  readonly name: string;
  readonly script: Script;
}

/** Every query that must be refuted for the subject to hold, rebuilt from its claim and bounds alone. */
export function* goalsOf(subject: Subject, encoding = ENCODING_VERSION): Generator<Goal> {
  const problem = problemFrom(subject.problem);
  if (subject.engine === "induction") {
    const proof = proofOf(problem, subject);
    if (!proof) throw new Rejection("no invariant is known for this claim");
    // Encoding 1 leaves the step from one position to the next on paper.
    const obligations = proof.obligations.filter(({ name }) => encoding > 1 || name !== PEEL);
    for (const obligation of obligations) yield { name: obligation.name, script: queryOf(obligation) };
    return;
  }

  if (subject.routes.length !== subject.maxJobs) {
    throw new Rejection(`it claims ${subject.maxJobs} sizes, but has routes for ${subject.routes.length}`);
  }
  if (expandedSize(problem.claim.body, subject.maxJobs) > MAX_COMPARISONS) {
    throw new Rejection(`at its bounds the claim expands to more than ${MAX_COMPARISONS} comparisons`);
  }
  let allowed = routesFor(problem, subject.maxJobs);
  for (const [index, named] of subject.routes.entries()) {
    const route = allowed.find((known) => known === named);
    if (!route) throw new Rejection(`the route named for size ${index + 1} does not apply there`);
    if (route !== "positions") allowed = allowed.filter((known) => known !== "positions");
    yield* (encoding === 1 ? goalsOfEncoding1 : goalsOfSize)(problem, index + 1, route);
  }
}

function* goalsOfSize(problem: Problem, jobs: number, route: Route): Generator<Goal> {
  for (const query of queriesFor(problem, { jobs, route })) {
    yield { name: nameOf(query), script: encodeQuery(problem, query).script };
  }
}
