import type { Deciding } from "../../kernel/numbers/arithmetic.ts";
import { Exact } from "../../kernel/numbers/exact.ts";

/** A constant factor, in both the forms that programs are solved in. */
export interface Factor {
  readonly exact: Exact;
  readonly rough: number;
}

/**
 * A time that remembers how it was computed: it is a variable, or `base + factor · other`.
 * Its linear form is worked out only if something depends on it.
 */
export interface Traced<V = unknown> {
  readonly value: V;
  readonly variable?: number;
  readonly base?: Traced<V>;
  readonly factor?: Factor;
  readonly other?: Traced<V>;
  /** For a minimum or a maximum: why it is `base`. */
  readonly choice?: Wall;
}

/** low < high if strict, and low ≤ high otherwise. */
export interface Wall {
  readonly low: Traced;
  readonly high: Traced;
  readonly strict: boolean;
}

/** A truth value, with walls that are enough to keep it. */
export interface TracedTruth {
  readonly holds: boolean;
  readonly because: readonly Wall[];
}

export interface Trace<V> extends Deciding<Traced<V>, TracedTruth> {
  /** Why each decision so far went as it did. */
  readonly walls: Wall[];
  /** The values of the variables. */
  readonly variables: readonly V[];
  variable(value: V): Traced<V>;
  /** Forgets the walls, and every variable but `SCALE`. */
  restart(): void;
}

/** The first variable is the unit of time, which makes constants linear too. */
export const SCALE = 0;

const factorOf = (exact: Exact): Factor => ({ exact, rough: exact.approximate() });
const [PLUS, MINUS] = [1, -1].map((sign) => factorOf(Exact.of(sign)));

/** An arithmetic that computes as `values` does, and records the walls of the cone in which it would decide the same. */
export function traceIn<V>(values: Deciding<V>): Trace<V> {
  const walls: Wall[] = [];
  const variables: V[] = [];
  const variable = (value: V): Traced<V> => ({ value, variable: variables.push(value) - 1 });
  const scale = variable(values.constant(Exact.ONE));

  function scaling(exact: Exact): (other: Traced<V>) => Traced<V> {
    const [factor, times] = [factorOf(exact), values.scaling(exact)];
    return (other) => ({ value: times(other.value), factor, other });
  }
  function extreme(least: boolean): (a: Traced<V>, b: Traced<V>) => Traced<V> {
    return (a, b) => {
      const [low, high] = values.inOrder(a.value, b.value) ? [a, b] : [b, a];
      const base = least ? low : high;
      return { value: base.value, base, choice: { low, high, strict: false } };
    };
  }
  /** One part that has the decisive value is reason enough. Taking the last keeps a tie-break's wall closed. */
  function joined(decisive: boolean): (a: TracedTruth, b: TracedTruth) => TracedTruth {
    return (a, b) => {
      if (b.holds === decisive) return b;
      return a.holds === decisive ? a : { holds: !decisive, because: [...a.because, ...b.because] };
    };
  }

  return {
    walls,
    variables,
    variable,
    restart() {
      walls.length = 0;
      variables.length = SCALE + 1;
    },
    constant: (value) => scaling(value)(scale),
    plus: (base, other) => ({ value: values.plus(base.value, other.value), base, factor: PLUS, other }),
    minus: (base, other) => ({ value: values.minus(base.value, other.value), base, factor: MINUS, other }),
    scaling,
    repeated: (count, other) => ({
      value: values.repeated(count, other.value),
      factor: { exact: Exact.of(count), rough: count },
      other,
    }),
    min: extreme(true),
    max: extreme(false),
    below(low, high, strict) {
      const holds = values.below(low.value, high.value, strict);
      if (low === high) return { holds, because: [] };
      return { holds, because: [holds ? { low, high, strict } : { low: high, high: low, strict: !strict }] };
    },
    truth: (holds) => ({ holds, because: [] }),
    and: joined(false),
    or: joined(true),
    not: ({ holds, because }) => ({ holds: !holds, because }),
    inOrder(a, b) {
      const holds = values.inOrder(a.value, b.value);
      walls.push(holds ? { low: a, high: b, strict: false } : { low: b, high: a, strict: false });
      return holds;
    },
    decide({ holds, because }) {
      walls.push(...because);
      return holds;
    },
  };
}
