import type { Exact } from "../numbers/exact.ts";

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
  | {
      readonly kind: "measure";
      readonly measure: Measure;
      readonly of: JobSet;
      /** Which completion, in terms of counts. */
      readonly index?: Expression;
      /** A factor made of counts, as in (n − 1) · s. */
      readonly times?: Expression;
    }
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

function partsOf(statement: Statement): readonly Statement[] {
  switch (statement.kind) {
    case "compare":
      return [];
    case "and":
    case "or":
      return statement.parts;
    case "not":
      return [statement.part];
    case "implies":
      return [statement.premise, statement.conclusion];
    case "forall":
      return [statement.body];
  }
}

export function unknownsIn(statement: Statement): Unknown[] {
  if (statement.kind !== "compare") return partsOf(statement).flatMap(unknownsIn);
  return [...statement.left.terms, ...statement.right.terms].map(([, unknown]) => unknown);
}

export function measuresIn(claim: Claim): Set<Measure> {
  return new Set(
    unknownsIn(claim.body).flatMap((unknown) => (unknown.kind === "measure" ? [unknown.measure] : [])),
  );
}

/** How many comparisons a statement expands to at this size. */
export function expandedSize(statement: Statement, jobs: number): number {
  const own = statement.kind === "compare" ? 1 : 0;
  const size = partsOf(statement).reduce((total, part) => total + expandedSize(part, jobs), own);
  return statement.kind === "forall" ? jobs * size : size;
}
