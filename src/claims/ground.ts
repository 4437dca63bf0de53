import { Exact } from "../numbers/exact.ts";
import type { Claim, Comparison, Expression, JobSet, Measure, Relation, Statement } from "./syntax.ts";

/** A measure, of one set of jobs. `position` counts from 1 for completions and is 0 otherwise. */
export interface Quantity {
  readonly measure: Measure;
  readonly of: JobSet;
  readonly position: number;
}

/** A linear form in which no quantity stands twice or with coefficient 0. */
export interface Sum {
  readonly constant: Exact;
  readonly terms: readonly (readonly [coefficient: Exact, quantity: Quantity])[];
}

/** The comparison that an atom came from, for showing why a claim failed. */
export interface Origin {
  readonly text: string;
  /** Whether the claim needs the comparison to be false, as it does of a premise. */
  readonly negated: boolean;
  readonly left: Sum;
  readonly right: Sum;
  readonly bindings: Bindings;
}

/** slack > 0 if strict, and slack ≥ 0 otherwise. */
export interface Atom {
  readonly kind: "atom";
  readonly slack: Sum;
  readonly strict: boolean;
  readonly origin: Origin;
}

/** A claim at one size, free of quantifiers and negations. Every engine works from this. */
export type Ground = Atom | { readonly kind: "and" | "or"; readonly parts: readonly Ground[] };

export type Sizes = Readonly<Record<JobSet, number>>;
type Bindings = Readonly<Record<string, number>>;

const OPPOSITE: Record<Relation, Relation> = {
  "<": ">=",
  "<=": ">",
  "=": "!=",
  "!=": "=",
  ">=": "<",
  ">": "<=",
};

const TRUE: Ground = { kind: "and", parts: [] };

/**
 * A comparison that names a missing completion, such as C(H, n + 1), is left out of whatever joins
 * it to the others. An implication that has lost a side is true, and so is a claim with nothing left.
 */
export function ground(claim: Claim, sizes: Sizes): Ground {
  function expand(statement: Statement, negated: boolean, bindings: Bindings): Ground | undefined {
    const [all, some] = negated ? (["or", "and"] as const) : (["and", "or"] as const);
    switch (statement.kind) {
      case "compare":
        return groundComparison(statement, negated, sizes, bindings);
      case "not":
        return expand(statement.part, !negated, bindings);
      case "and":
      case "or": {
        const parts = statement.parts.map((part) => expand(part, negated, bindings));
        return joined(statement.kind === "and" ? all : some, parts);
      }
      case "implies": {
        const premise = expand(statement.premise, !negated, bindings);
        const conclusion = expand(statement.conclusion, negated, bindings);
        return premise && conclusion
          ? { kind: some, parts: [premise, conclusion] }
          : { kind: all, parts: [] };
      }
      case "forall": {
        const positions = Array.from({ length: sizes.all }, (_, k) => ({
          ...bindings,
          [statement.name]: k + 1,
        }));
        const parts = positions.map((bound) => expand(statement.body, negated, bound));
        return joined(all, parts);
      }
    }
  }
  return expand(claim.body, false, {}) ?? TRUE;
}

function joined(kind: "and" | "or", parts: readonly (Ground | undefined)[]): Ground | undefined {
  const present = parts.filter((part) => part !== undefined);
  return present.length > 0 ? { kind, parts: present } : undefined;
}

function groundComparison(
  comparison: Comparison,
  negated: boolean,
  sizes: Sizes,
  bindings: Bindings,
): Ground | undefined {
  const left = groundSum(comparison.left, sizes, bindings);
  const right = groundSum(comparison.right, sizes, bindings);
  if (!left || !right) return undefined;

  const origin = { text: comparison.text, negated, left, right, bindings };
  const below = (low: Sum, high: Sum, strict: boolean): Atom => {
    const terms = [
      ...high.terms,
      ...low.terms.map(([factor, quantity]) => [factor.negated(), quantity] as const),
    ];
    return { kind: "atom", slack: collected(high.constant.minus(low.constant), terms), strict, origin };
  };
  const relation = negated ? OPPOSITE[comparison.relation] : comparison.relation;
  switch (relation) {
    case "<":
    case "<=":
      return below(left, right, relation === "<");
    case ">":
    case ">=":
      return below(right, left, relation === ">");
    case "=":
      return { kind: "and", parts: [below(left, right, false), below(right, left, false)] };
    case "!=":
      return { kind: "or", parts: [below(left, right, true), below(right, left, true)] };
  }
}

function groundSum(expression: Expression, sizes: Sizes, bindings: Bindings): Sum | undefined {
  let { constant } = expression;
  const terms: [Exact, Quantity][] = [];
  for (const [factor, unknown] of expression.terms) {
    if (unknown.kind !== "measure") {
      const count = unknown.kind === "count" ? sizes[unknown.of] : bindings[unknown.name];
      constant = constant.plus(factor.times(Exact.of(count)));
      continue;
    }
    const index = unknown.index && groundSum(unknown.index, sizes, bindings)?.constant.reduced().num;
    if (index !== undefined && (index < 1 || index > sizes[unknown.of])) return undefined;
    const times = (unknown.times && groundSum(unknown.times, sizes, bindings)?.constant) ?? Exact.ONE;
    terms.push([
      factor.times(times),
      { measure: unknown.measure, of: unknown.of, position: Number(index ?? 0) },
    ]);
  }
  return collected(constant, terms);
}

function collected(constant: Exact, terms: Sum["terms"]): Sum {
  const merged = new Map<string, readonly [Exact, Quantity]>();
  for (const [factor, quantity] of terms) {
    const key = keyOf(quantity);
    merged.set(key, [factor.plus(merged.get(key)?.[0] ?? Exact.ZERO), quantity]);
  }
  return { constant, terms: [...merged.values()].filter(([factor]) => factor.sign !== 0) };
}

function keyOf({ measure, of, position }: Quantity): string {
  return `${measure}/${of}/${position}`;
}

export function atomsOf(formula: Ground): Atom[] {
  return formula.kind === "atom" ? [formula] : formula.parts.flatMap(atomsOf);
}
