import { Exact } from "../../kernel/numbers/exact.ts";
import type { Atom } from "../../meaning/claims/ground.ts";
import { isSearched, QUANTITIES } from "../../meaning/claims/quantities.ts";
import type { Sum } from "../../meaning/claims/sides.ts";
import { added, scaled } from "../../meaning/language/sums.ts";

/** To make the least of `gains` as great as it can be, relative to `norm`, while each required sum is positive or 0. */
export interface Aim {
  readonly gains: readonly Sum[];
  readonly norm: Sum;
  readonly required: readonly { readonly sum: Sum; readonly strict: boolean }[];
}

const negated = (sum: Sum): Sum => scaled(sum, Exact.of(-1));
const absolute = (value: Exact): Exact => value.max(value.negated());

/** The sum with every sign positive. No quantity is negative, so a slack over this lies from −1 to 1. */
export function magnitudeOf({ constant, terms }: Sum): Sum {
  return {
    constant: absolute(constant),
    terms: terms.map(([factor, quantity]) => [absolute(factor), quantity]),
  };
}

/** Whether an atom compares times. One that compares only counts is constant on a cone. */
export function comparesTimes({ slack }: Atom): boolean {
  return slack.terms.some(([, { measure }]) => !QUANTITIES[measure].isCount);
}

/** Whether a greater `tct(OPT)` or `tct(NOPT)` lowers the slack. A rival schedule bounds an optimum from above only. */
export function fearsGreatOptimum({ terms }: Sum): boolean {
  return terms.some(([factor, quantity]) => factor.sign < 0 && isSearched(quantity));
}

/** That the atom is false. */
export function denial({ slack, strict }: Atom): Aim["required"][number] {
  return { sum: negated(slack), strict: !strict };
}

/** To make all these atoms false: premises barely, and the others by as much as possible. */
export function aimAgainst(
  atoms: readonly Atom[],
  normOf: (slack: Sum) => Sum = magnitudeOf,
): Aim | undefined {
  const timed = atoms.filter(comparesTimes);
  const conclusions = timed.filter(({ origin }) => !origin.negated);
  const targets = conclusions.length > 0 ? conclusions : timed;
  if (targets.length === 0) return undefined;
  return {
    gains: targets.map(({ slack }) => negated(slack)),
    norm: targets.map(({ slack }) => normOf(slack)).reduce(added),
    required: timed.filter((atom) => !targets.includes(atom)).map(denial),
  };
}
