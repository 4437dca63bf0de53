import { type Arithmetic, EXACT, wholeNumbers } from "../../kernel/numbers/arithmetic.ts";
import type { Exact } from "../../kernel/numbers/exact.ts";

/** An arithmetic whose comparisons have answers, so that one run can be followed in it. */
export interface Deciding<N, B = boolean> extends Arithmetic<N, B, number> {
  decide(truth: B): boolean;
  /** Whether a ≤ b, where a tie leads to the same times whichever way it goes. */
  inOrder(a: N, b: N): boolean;
}

const decide = (truth: boolean): boolean => truth;

export const EXACTLY: Deciding<Exact> = { ...EXACT, decide, inOrder: (a, b) => a.le(b) };

/** Doubles with `unit` of them to one unit of time. Two that differ by a rounding error count as equal. */
export function roughly(unit: number): Deciding<number> {
  return {
    ...wholeNumbers(unit),
    below: (a, b, strict) => (strict ? a < b - ROUNDING : a <= b + ROUNDING),
    decide,
    inOrder: (a, b) => a <= b + ROUNDING,
  };
}

export const ROUNDING = 0.001;

/** While searching, a time is a double with this many to one unit. A step of 1 then acts as ε. */
export const UNIT = 1_000_000;
export const ROUGHLY = roughly(UNIT);
