import type { Atom, Ground } from "../../meaning/claims/ground.ts";
import { nameOf, type Quantity } from "../../meaning/claims/quantities.ts";
import type { Sum } from "../../meaning/claims/sides.ts";
import { magnitudeOf } from "../cones/aim.ts";
import { ROUNDING, UNIT } from "../cones/deciding.ts";

/** The quantities of one case, in floating point. A count comes multiplied by `UNIT`, like a time. */
export type Gauge = (quantity: Quantity) => number;

/** Scores lie beyond these when a premise is not met, and when nothing is left to meet. */
export const UNMET = -100;
const MET = 100;
/** Scores that differ by less than this differ only in ε. */
export const NOISE = 2e-5;

export function meterOf({ constant, terms }: Sum): (gauge: Gauge) => number {
  const start = constant.approximate() * UNIT;
  const factors = terms.map(([factor]) => factor.approximate());
  return (gauge) => terms.reduce((sum, [, quantity], i) => sum + factors[i] * gauge(quantity), start);
}

/** How nearly a formula is false, and the atoms that would have to be. It is false where the score is positive. */
type Depth = (gauge: Gauge) => { score: number; atoms: readonly Atom[] };

/** Restarts differ in these, since no one measure of slack suits every claim. */
export interface Angle {
  /** From 0 up to 1: which part of the outermost "and" to attack. By default the weakest. */
  readonly focus?: number;
  /** Which quantities to measure a slack against. By default all that it names. */
  readonly against?: (name: string) => boolean;
}

export function normOf(slack: Sum, against: Angle["against"]): Sum {
  const whole = magnitudeOf(slack);
  const terms = whole.terms.filter(([, quantity]) => against?.(nameOf(quantity)));
  return terms.length > 0 ? { ...whole, terms } : whole;
}

export function depthOf(formula: Ground, { focus, against }: Angle): Depth {
  if (formula.kind === "atom") {
    const { slack, strict, origin } = formula;
    const [value, norm, atoms] = [
      meterOf(slack),
      meterOf(normOf(slack, origin.negated ? undefined : against)),
      [formula],
    ];
    return (gauge) => {
      const [margin, size] = [value(gauge), norm(gauge)];
      const isFalse = strict ? margin <= ROUNDING : margin < -ROUNDING;
      const share = size > ROUNDING ? Math.max(UNMET / 2, (-2 * margin) / size) : UNMET / 2;
      if (slack.terms.length === 0) return { score: isFalse ? MET : 2 * UNMET, atoms: [] };
      if (isFalse) return { score: origin.negated ? MET : Math.max(share, 1e-12), atoms };
      return { score: Math.min(share, 0) + (origin.negated ? UNMET : 0), atoms };
    };
  }
  if (formula.kind === "and" && focus !== undefined && formula.parts.length > 1)
    return depthOf(formula.parts[Math.floor(focus * formula.parts.length)], { against });
  const parts = formula.parts.map((part) => depthOf(part, { focus, against }));
  if (formula.kind === "and") {
    const none: ReturnType<Depth> = { score: 2 * UNMET, atoms: [] };
    return (gauge) => parts.map((part) => part(gauge)).reduce((a, b) => (b.score > a.score ? b : a), none);
  }
  return (gauge) => {
    const depths = parts.map((part) => part(gauge));
    // Every unmet premise counts, so that meeting one of several is progress.
    const unmet = depths.filter(({ score }) => score <= UNMET);
    const score =
      unmet.length > 0
        ? unmet.reduce((sum, { score }) => sum + score - UNMET, UNMET)
        : Math.min(MET, ...depths.map(({ score }) => score));
    return { score, atoms: depths.flatMap(({ atoms }) => atoms) };
  };
}
