import { type Formula, not } from "../kernel/logic/formula.ts";
import type { Script } from "../kernel/logic/script.ts";
import type { Argument } from "./clausal.ts";

export const ANY_SIZE = "all real instances with any number of jobs";

/** `goal` must follow from the script's assertions. */
export interface Obligation {
  readonly name: string;
  readonly script: Script;
  readonly goal: Formula;
  /** Set if it is about an event that some rules never have, so that its assertions may contradict each other. */
  readonly mayBeVacuous?: true;
}

export interface Proof {
  /** The obligation that is written from the claim itself, with all its constants. No proof is without one. */
  readonly conclusion: Obligation;
  /** The obligations that establish what the conclusion assumes. */
  readonly support: readonly Obligation[];
  /** Statements that are proved on the way, and from which the claim follows. */
  readonly restsOn?: readonly string[];
  /** An invariant that was found by search, as sentences. */
  readonly invariant?: readonly string[];
}

export function obligationsOf({ conclusion, support }: Proof): Obligation[] {
  return [conclusion, ...support];
}

/** The query whose `unsat` discharges the obligation. */
export function queryOf({ script, goal }: Obligation): Script {
  return script.with(not(goal), "The goal fails.");
}

/** The claim holds for any number of jobs if every obligation of its proof follows. */
export function argumentOf(proof: Proof): Argument {
  const { restsOn, invariant } = proof;
  return {
    goals: obligationsOf(proof).map((obligation) => ({ name: obligation.name, script: queryOf(obligation) })),
    coverage: { scope: ANY_SIZE, maxJobs: Number.POSITIVE_INFINITY, restsOn, invariant },
  };
}
