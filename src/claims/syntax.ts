import type { Exact } from "../model/exact.ts";

/** Whether a quantity is of the whole instance or of the subset named by `for all subsets`. */
export type JobSet = "all" | "subset";

/** Quantities of one run of H that take no argument. */
export const RUN_MEASURES = ["waste", "preemptions", "X", "Y", "Z", "Cl"] as const;

/**
 * What can be measured. `C.H` and `C.SRPT` are k-th completion times. The makespans are the n-th
 * ones, and OPT's k-th completion equals SRPT's, so `tct.OPT` is the only hard one.
 */
export type Measure =
  "C.H" | "C.SRPT" | "tct.H" | "tct.SRPT" | "tct.OPT" | "s" | "P" | (typeof RUN_MEASURES)[number];

/** What an expression is linear in. The counts `n` and `k` become constants once a size is fixed. */
export type Unknown =
  | { readonly kind: "measure"; readonly measure: Measure; readonly of: JobSet; readonly index?: Expression }
  | { readonly kind: "count"; readonly of: JobSet }
  | { readonly kind: "bound"; readonly name: string };

export interface Expression {
  readonly constant: Exact;
  readonly terms: readonly (readonly [coefficient: Exact, unknown: Unknown])[];
}

export type Relation = "<" | "<=" | "=" | "!=" | ">=" | ">";

export interface Comparison {
  readonly kind: "compare";
  readonly left: Expression;
  readonly relation: Relation;
  readonly right: Expression;
  /** As the user typed it. */
  readonly text: string;
}

export type Statement =
  | Comparison
  | { readonly kind: "and" | "or"; readonly parts: readonly Statement[] }
  | { readonly kind: "not"; readonly part: Statement }
  | {
      readonly kind: "implies";
      readonly premise: Statement;
      readonly text: string;
      readonly conclusion: Statement;
    }
  | { readonly kind: "forall"; readonly name: string; readonly body: Statement };

export interface Claim {
  readonly text: string;
  /** The subset's name, if the claim is about every non-empty subset of the jobs as well. */
  readonly subset?: string;
  readonly body: Statement;
}

export function comparisonsIn(statement: Statement): Comparison[] {
  switch (statement.kind) {
    case "compare":
      return [statement];
    case "and":
    case "or":
      return statement.parts.flatMap(comparisonsIn);
    case "not":
      return comparisonsIn(statement.part);
    case "implies":
      return [statement.premise, statement.conclusion].flatMap(comparisonsIn);
    case "forall":
      return comparisonsIn(statement.body);
  }
}

export function measuresIn(claim: Claim): Set<Measure> {
  const terms = comparisonsIn(claim.body).flatMap(({ left, right }) => [...left.terms, ...right.terms]);
  return new Set(terms.flatMap(([, unknown]) => (unknown.kind === "measure" ? [unknown.measure] : [])));
}
