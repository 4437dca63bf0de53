import { EXACT } from "../../kernel/numbers/arithmetic.ts";
import type { Exact } from "../../kernel/numbers/exact.ts";
import { type Calculator, calculatorOf } from "./calculator.ts";

/** One instance of one of the paper's relations, with both sides' values. */
export interface PaperRelation<N = Exact> {
  /** Which one, such as "k = 2, i = 1". */
  readonly at: string;
  readonly left: N;
  readonly is: "<" | "≤" | "=";
  readonly right: N;
}

/** Gives the instances of one relation on its subject. `perturbed` gives a nearby false version. */
export type Relations<Subject, N> = (subject: Subject, perturbed: boolean) => PaperRelation<N>[];

export const EXACTLY: Calculator<Exact> = calculatorOf(EXACT);

export function slackInRelation({ left, right }: PaperRelation): Exact {
  return right.minus(left);
}

export function isMet<N>({ left, is, right }: PaperRelation<N>, { lt, le, eq }: Calculator<N>): boolean {
  return (is === "<" ? lt : is === "≤" ? le : eq)(left, right);
}
