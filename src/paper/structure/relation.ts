import type { Exact } from "../../kernel/numbers/exact.ts";

/** One instance of one of the paper's relations, with both sides' values. */
export interface Relation {
  /** Which one, such as "k = 2, i = 1". */
  readonly at: string;
  readonly left: Exact;
  readonly is: "<" | "≤" | "=";
  readonly right: Exact;
}

export function slackOf({ left, right }: Relation): Exact {
  return right.minus(left);
}

export function isMet(relation: Relation): boolean {
  const { sign } = slackOf(relation);
  return { "<": sign > 0, "≤": sign >= 0, "=": sign === 0 }[relation.is];
}
