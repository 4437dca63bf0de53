import type { Problem } from "../meaning/claims/problem.ts";

/** The fields of a certificate that belong to its theory: all that it offers as proof of one claim. */
export interface Evidence {
  readonly engine: string;
  readonly [field: string]: unknown;
}

/** How far a claim is proved. */
export interface Coverage {
  readonly scope: string;
  /** The greatest number of jobs in the scope, which may be infinite. */
  readonly maxJobs: number;
  /** For a claim that is derived from others: those others. */
  readonly restsOn?: readonly string[];
  /** The invariant that the evidence carries, as sentences. */
  readonly invariant?: readonly string[];
  /** The sizes at which the claim can be undefined, because it names a completion that is missing there. */
  readonly undefinedAt?: readonly number[];
  /** The sizes at which an old certificate gives the claim another meaning than `check` does. */
  readonly readDifferentlyAt?: readonly number[];
}

/** What was proved, and by how much evidence. */
export interface Checked extends Coverage {
  readonly proofs: number;
  readonly steps: number;
}

/** One way to prove claims. */
export interface Theory {
  /** Returns only if the evidence proves the problem's claim. It throws a `Rejection` otherwise. */
  check(problem: Problem, evidence: Evidence): Checked;
}
