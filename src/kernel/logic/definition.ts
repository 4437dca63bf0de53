import type { Formula } from "./formula.ts";
import type { Linear } from "./linear.ts";

/** What a name stands for. A defined name has one value for each choice of the unknowns. */
export type Meaning =
  | { readonly kind: "real" }
  | { readonly kind: "flag" }
  | { readonly kind: "choice"; readonly condition: Formula; readonly yes: Linear; readonly no: Linear }
  | { readonly kind: "formula"; readonly formula: Formula };

export interface Assertion {
  readonly formula: Formula;
  readonly comment?: string;
}

/** What is printed of a script. */
export interface Printable {
  /** Whether choices are written as clauses. Z3 is slow to take deeply nested `ite` terms apart. */
  readonly choicesAsClauses: boolean;
  readonly heading: readonly string[];
  readonly assertions: readonly Assertion[];
  used(): [string, Meaning][];
}
