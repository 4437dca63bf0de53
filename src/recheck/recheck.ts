import { quote } from "../kernel/basics/errors.ts";
import { Rejection } from "../kernel/basics/rejection.ts";
import { type Problem, type ProblemData, problemFrom } from "../meaning/claims/problem.ts";
import { ownRules, rulebookOf } from "../meaning/rules/rulebook.ts";
import type { Checked, Theory } from "../theories/theory.ts";
import type { Certificate } from "./certificate.ts";
import { type TheoryName, theoryNameOf } from "./theories.ts";

/** The theories that are loaded. */
export type Theories = Readonly<Partial<Record<TheoryName, Theory>>>;

/** Returns only if the certificate's evidence proves its claim. */
export function checkClaim(certificate: Certificate, theories: Theories): Checked & { problem: Problem } {
  const name = theoryNameOf(certificate, certificate.evidence);
  const theory = theories[name];
  if (!theory) throw new Error(`the theory ${name} is not loaded`);
  const problem = carriedProblem(certificate.problem);
  return { problem, ...theory.check(problem, certificate.evidence) };
}

/** A certificate's problem. No rule in it may come from the catalogue, which can change. */
function carriedProblem(data: ProblemData): Problem {
  const problem = problemFrom(data);
  const carried = rulebookOf(ownRules(data.rules));
  const missing = [...problem.rules.keys()].find((name) => !carried.has(name.toLowerCase()));
  if (missing) throw new Rejection(`it names the rule ${quote(missing)}, but does not carry its text`);
  return problem;
}
