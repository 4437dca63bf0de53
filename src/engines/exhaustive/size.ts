import type { Case, Problem } from "../../claims/problem.ts";
import type { Grid } from "./grid.ts";
import type { Timing } from "./timing.ts";

/** One step of a search: a claim on the instances of a grid with exactly this many jobs. */
export interface Size {
  readonly problem: Problem;
  readonly grid: Grid;
  readonly jobs: number;
  readonly timing: Timing;
}

/** The outcome at one size: how many instances were covered, or the case that stopped the search. */
export interface Covered {
  readonly count: bigint;
  readonly found?: Case;
}
