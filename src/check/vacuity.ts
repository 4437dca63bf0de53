import { InputError } from "../kernel/basics/errors.ts";
import { probesOf } from "../meaning/claims/premises.ts";
import { dataOf, type Problem, problemFrom } from "../meaning/claims/problem.ts";
import type { Subject } from "../recheck/goals.ts";
import type { Probed } from "../search/certify/certify.ts";
import type { Finding } from "../search/engine.ts";
import type { Session } from "../work/session.ts";
import type { Settings } from "./options.ts";
import { search, searchAndRecord } from "./search.ts";

/** Induction finds no instance, so under it a small sample is asked first whether a premise is met. */
const PREMISE_SAMPLE = { engine: "random", maxJobs: 12, samples: 500 } as const;

/** A premise is never met exactly when its denial holds, which the same engine can check. */
export async function probePremises(
  problem: Problem,
  settings: Settings,
  session: Session,
): Promise<(Probed & { meaning: string })[]> {
  const probed = [];
  for (const probe of probesOf(problem.claim)) {
    const denial = { ...dataOf(problem), claim: probe.claim };
    const meaning = settings.engine === "random" ? probe.sampled : probe.meaning;
    let finding: Finding | undefined;
    let subject: Subject = { problem: denial, engine: "induction" };
    try {
      const denied = problemFrom(denial);
      const sampled =
        settings.engine === "induction" &&
        (await search(denied, { ...settings, ...PREMISE_SAMPLE }, session));
      if (sampled && sampled.verdict === "refuted") finding = sampled;
      else ({ finding, subject } = await searchAndRecord(denied, settings, session));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (!finding || finding.verdict === "unknown") settings.onNotice?.(`could not rule out that ${meaning}`);
    probed.push({
      meaning,
      subject,
      holds: finding?.verdict === "holds",
      found: finding?.verdict === "refuted" ? finding.found : undefined,
    });
  }
  return probed;
}
