import { InputError } from "../kernel/basics/errors.ts";
import { probesOf } from "../meaning/claims/premises.ts";
import { dataOf, type Problem, problemFrom } from "../meaning/claims/problem.ts";
import type { Session } from "../work/session.ts";
import type { Settings } from "./options.ts";
import { type Searched, searchAndRecord } from "./search.ts";

/** Induction finds no instance, so under it a small sample is asked first whether a premise is met. */
const PREMISE_SAMPLE = { engine: "random", maxJobs: 12, samples: 500 } as const;

/** What came of the claim that a premise is never met. */
export interface Probed {
  /** What it means for the user if that claim holds. */
  readonly meaning: string;
  /** Absent if the engine refused it. */
  readonly searched?: Searched;
}

/** A premise is never met exactly when its denial holds, which the same engine can check. */
export async function probePremises(
  problem: Problem,
  settings: Settings,
  session: Session,
): Promise<Probed[]> {
  const probed: Probed[] = [];
  for (const probe of probesOf(problem.claim)) {
    const meaning = settings.engine === "random" ? probe.sampled : probe.meaning;
    let searched: Searched | undefined;
    try {
      searched = await searchDenial(
        problemFrom({ ...dataOf(problem), claim: probe.claim }),
        settings,
        session,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (!searched || searched.finding.verdict === "unknown") {
      settings.onNotice?.(`could not rule out that ${meaning}`);
    }
    probed.push({ meaning, searched });
  }
  return probed;
}

async function searchDenial(denial: Problem, settings: Settings, session: Session): Promise<Searched> {
  if (settings.engine === "induction") {
    const sampled = await searchAndRecord(denial, { ...settings, ...PREMISE_SAMPLE }, session);
    if (sampled.finding.verdict === "refuted") return sampled;
  }
  return searchAndRecord(denial, settings, session);
}
