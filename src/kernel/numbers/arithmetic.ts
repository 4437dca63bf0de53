import { Exact } from "./exact.ts";

/**
 * What rules and quantities need of a kind of number. `N` is a time, `B` a truth value, and `Count` a
 * number of jobs. Exact values, whole numbers and a solver's terms each implement it.
 */
export interface Arithmetic<N, B, Count> {
  constant(value: Exact): N;
  plus(a: N, b: N): N;
  minus(a: N, b: N): N;
  /** Multiplication by a constant, prepared once. */
  scaling(factor: Exact): (a: N) => N;
  repeated(count: Count, a: N): N;
  min(a: N, b: N): N;
  max(a: N, b: N): N;
  /** a < b if strict, and a ≤ b otherwise. */
  below(a: N, b: N, strict: boolean): B;
  truth(value: boolean): B;
  and(a: B, b: B): B;
  or(a: B, b: B): B;
  not(a: B): B;
}

/** An arithmetic whose comparisons have answers, so that one run can be followed in it. */
export interface Deciding<N, B = boolean> extends Arithmetic<N, B, number> {
  decide(truth: B): boolean;
  /** True only if a ≤ b, and false only if b ≤ a. It is for a choice at which a tie may go either way. */
  inOrder(a: N, b: N): boolean;
}

const BOOLEANS = {
  decide: (truth: boolean): boolean => truth,
  truth: (value: boolean): boolean => value,
  and: (a: boolean, b: boolean): boolean => a && b,
  or: (a: boolean, b: boolean): boolean => a || b,
  not: (a: boolean): boolean => !a,
};

export const EXACT: Deciding<Exact> = {
  ...BOOLEANS,
  constant: (value) => value,
  plus: (a, b) => a.plus(b),
  minus: (a, b) => a.minus(b),
  scaling: (factor) => (a) => a.times(factor),
  repeated: (count, a) => a.times(Exact.of(count)),
  min: (a, b) => a.min(b),
  max: (a, b) => a.max(b),
  below: (a, b, strict) => (strict ? a.lt(b) : a.le(b)),
  inOrder: (a, b) => a.le(b),
};

/**
 * Whole numbers held in doubles, with `unit` of them to one unit of time. The caller chooses a unit in
 * which every result is whole, and keeps every result below 2^53.
 */
export function wholeNumbers(unit = 1): Deciding<number> {
  const scaling = (factor: Exact): ((a: number) => number) => {
    const reduced = factor.reduced();
    const [num, den] = [Number(reduced.num), Number(reduced.den)];
    return den === 1 ? (a) => a * num : (a) => (a / den) * num;
  };
  return {
    ...BOOLEANS,
    // Sums start from 0 in the innermost loops, where reading a bigint would show.
    constant: (value) =>
      value === Exact.ZERO ? 0 : value.den === 1n ? Number(value.num) * unit : scaling(value)(unit),
    plus: (a, b) => a + b,
    minus: (a, b) => a - b,
    scaling,
    repeated: (count, a) => count * a,
    min: Math.min,
    max: Math.max,
    below: (a, b, strict) => (strict ? a < b : a <= b),
    inOrder: (a, b) => a <= b,
  };
}
