import { type Atom, type Ground, ground } from "../../claims/ground.ts";
import type { Problem } from "../../claims/problem.ts";
import { isSearched, nameOf, QUANTITIES, type Quantity } from "../../claims/quantities.ts";
import { type Frame, type Sum, sideOf } from "../../claims/sides.ts";
import { measuredIn } from "../../claims/syntax.ts";
import { type Aim, aimAgainst, comparesTimes, denial, magnitudeOf } from "../../cones/aim.ts";
import { ROUNDING, UNIT } from "../../cones/deciding.ts";
import { added, subtracted } from "../../language/sums.ts";

/** The quantities of one case, in floating point. A count comes multiplied by `UNIT`, like a time. */
export type Gauge = (quantity: Quantity) => number;

export interface Appraisal {
  /** Greater is better. A change of 0.01 is about one per cent of a ratio. */
  readonly score: number;
  /** What to ask of the case's cone, best first. */
  aims(): Aim[];
}

/** What a local search climbs towards, at one size. */
export interface Target {
  appraise(gauge: Gauge): Appraisal;
  /** Whether a greater `tct(OPT)` or `tct(NOPT)` can raise the score. */
  readonly likesGreatOptimum: boolean;
}

export type Goal = (frame: Frame) => Target;

/** Scores lie beyond these when a premise is not met, and when nothing is left to meet. */
export const UNMET = -100;
const MET = 100;
/** Scores that differ by less than this differ only in ε. */
export const NOISE = 2e-5;

function meterOf({ constant, terms }: Sum): (gauge: Gauge) => number {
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

function normOf(slack: Sum, against: Angle["against"]): Sum {
  const whole = magnitudeOf(slack);
  const terms = whole.terms.filter(([, quantity]) => against?.(nameOf(quantity)));
  return terms.length > 0 ? { ...whole, terms } : whole;
}

function depthOf(formula: Ground, { focus, against }: Angle): Depth {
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

function likesGreatOptimum(formula: Ground): boolean {
  if (formula.kind !== "atom") return formula.parts.some(likesGreatOptimum);
  return formula.slack.terms.some(([factor, quantity]) => factor.sign < 0 && isSearched(quantity));
}

/** If a cone holds no case that meets the premises, the next best is to come near them. */
function aimsOf(main: Aim | undefined, score: number, atoms: readonly Atom[]): Aim[] {
  const nearer = score <= UNMET ? aimAgainst(atoms.filter(({ origin }) => origin.negated)) : undefined;
  return [main, nearer].filter((aim) => aim !== undefined);
}

/** To break the claim. The score is positive where it is broken. */
export function violationGoal({ claim }: Problem, angle: Angle = {}): Goal {
  return (frame) => {
    const formula = ground(claim, frame);
    const depth = depthOf(formula, angle);
    return {
      likesGreatOptimum: likesGreatOptimum(formula),
      appraise(gauge) {
        const { score, atoms } = depth(gauge);
        const main = (): Aim | undefined => aimAgainst(atoms, (slack) => normOf(slack, angle.against));
        return { score, aims: () => aimsOf(main(), score, atoms) };
      },
    };
  };
}

/** To make A / B great, where the claim is `A <= B` or `(PREMISE) implies (A <= B)`. */
export function ratioGoal({ claim }: Problem): Goal {
  const { body } = claim;
  const comparison = body.kind === "implies" ? body.conclusion : body;
  if (comparison.kind !== "compare") throw new Error("a ratio is climbed on a claim of the form A <= B");
  return (frame) => {
    const [high, low] = [comparison.left, comparison.right].map((side) => sideOf(side, frame, {}));
    if (!high || !low)
      return { likesGreatOptimum: false, appraise: () => ({ score: 2 * UNMET, aims: () => [] }) };
    if ("pick" in high || "pick" in low) throw new Error("a ratio's sides must be sums");
    const unless: Ground =
      body.kind === "implies"
        ? ground({ ...claim, body: { kind: "not", part: body.premise } }, frame)
        : { kind: "or", parts: [] };
    const [premise, above, below] = [depthOf(unless, {}), meterOf(high), meterOf(low)];
    const gain = subtracted(high, low);
    return {
      likesGreatOptimum:
        likesGreatOptimum(unless) ||
        gain.terms.some(([factor, quantity]) => factor.sign > 0 && isSearched(quantity)),
      appraise(gauge) {
        const [{ score: met, atoms }, a, b] = [premise(gauge), above(gauge), below(gauge)];
        const score = met <= 0 ? Math.min(met, UNMET) : b > ROUNDING ? Math.asinh(a / b) : UNMET;
        // With A + B fixed, the program has an optimum even where the ratio has no bound.
        const main = (): Aim => ({
          gains: [gain],
          norm: a > ROUNDING ? added(high, low) : low,
          required: [...atoms.filter(comparesTimes).map(denial), { sum: low, strict: true }],
        });
        return { score, aims: () => aimsOf(main(), score, atoms) };
      },
    };
  };
}

/** A goal that prepares each size once. */
export function remembering({ claim }: Problem, goal: Goal): Goal {
  const namesJobs = measuredIn(claim).some(({ measure, of }) => of === "other" && QUANTITIES[measure].ofJob);
  const targets = new Map<string, Target>();
  return (frame) => {
    const key = `${frame.jobs}/${namesJobs ? frame.subset : frame.subset?.length}`;
    const target = targets.get(key) ?? goal(frame);
    if (targets.size < 1000) targets.set(key, target);
    return target;
  };
}
