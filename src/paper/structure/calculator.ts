import type { Deciding } from "../../kernel/numbers/arithmetic.ts";
import { Exact } from "../../kernel/numbers/exact.ts";

/** An arithmetic with the shorthands that the paper's relations are written in. */
export interface Calculator<N> extends Deciding<N, unknown> {
  readonly zero: N;
  whole(count: number): N;
  sum(values: readonly N[]): N;
  lt(a: N, b: N): boolean;
  le(a: N, b: N): boolean;
  eq(a: N, b: N): boolean;
  sorted(values: readonly N[]): N[];
}

export function calculatorOf<N, B>(numbers: Deciding<N, B>): Calculator<N> {
  const { constant, plus, decide, truth, inOrder } = numbers;
  // Many comparisons are of a value with itself, and on linear forms each would take a linear program.
  const below = (a: N, b: N, strict: boolean): B => (a === b ? truth(!strict) : numbers.below(a, b, strict));
  const zero = constant(Exact.ZERO);
  const le = (a: N, b: N): boolean => decide(below(a, b, false));
  return {
    ...numbers,
    below,
    zero,
    whole: (count) => constant(Exact.of(count)),
    sum: (values) => values.reduce((total, value) => plus(total, value), zero),
    lt: (a, b) => !le(b, a),
    le,
    eq: (a, b) => le(a, b) && le(b, a),
    sorted: (values) =>
      values.reduce<N[]>(
        (row, value) =>
          row.toSpliced(row.findLastIndex((x) => x === value || inOrder(x, value)) + 1, 0, value),
        [],
      ),
  };
}
