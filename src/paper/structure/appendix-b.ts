/** Relations (9) to (12), over any kind of number. */
import type { Both, Remainder } from "./pair.ts";
import type { PaperRelation } from "./relation.ts";

/** The completion times of J, of J′ and of the subset I itself. */
export interface Completions<N> extends Both<readonly N[]> {
  readonly subset: readonly N[];
}

/** Q(t) at one instant, and the finite part of Q′(t). */
export interface Instant<N> extends Both<readonly Remainder<N>[]> {
  readonly at: string;
  /** Whether t is one of the paper's t_k: 0, or a completion time of J. */
  readonly isCompletion: boolean;
}

/** With it, that J′ and I have the same completions. Counts at all times compare as sorted completions do. */
export function equation9<N>(
  { all, primed, subset }: Completions<N>,
  perturbed: boolean,
): PaperRelation<N>[] {
  return subset.flatMap((time, k) => [
    { at: `completion ${k + 1} of J and J′`, left: all[k], is: perturbed ? "=" : "≤", right: primed[k] },
    { at: `completion ${k + 1} of J′ and I`, left: primed[k], is: "=", right: time },
  ]);
}

function dominance<N>(
  { at, all, primed }: Instant<N>,
  part: "total" | "q",
  is: "≤" | "=",
): PaperRelation<N>[] {
  return primed.map((job, i) => ({ at: `${at}, i = ${i + 1}`, left: all[i][part], is, right: job[part] }));
}

export function equation10<N>(instant: Instant<N>, perturbed: boolean): PaperRelation<N>[] {
  return dominance(instant, perturbed ? "q" : "total", "≤");
}

export function equation11<N>(instant: Instant<N>, perturbed: boolean): PaperRelation<N>[] {
  return instant.isCompletion ? dominance(instant, "total", perturbed ? "=" : "≤") : [];
}

/** The paper leaves out the finished jobs, for which the left side is 0. */
export function equation12<N>(instant: Instant<N>, perturbed: boolean): PaperRelation<N>[] {
  return instant.isCompletion || perturbed ? dominance(instant, "q", "≤") : [];
}
