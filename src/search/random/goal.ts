import { type Atom, atomsOf, type Ground, ground } from "../../meaning/claims/ground.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { type Frame, sideOf } from "../../meaning/claims/sides.ts";
import { added, subtracted } from "../../meaning/language/sums.ts";
import { type Aim, aimAgainst, comparesTimes, denial, fearsGreatOptimum } from "../cones/aim.ts";
import { ROUNDING } from "../cones/deciding.ts";
import { type Angle, depthOf, type Gauge, meterOf, normOf, UNMET } from "./depth.ts";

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

function likesGreatOptimum(formula: Ground): boolean {
  return atomsOf(formula).some(({ slack }) => fearsGreatOptimum(slack));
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
      likesGreatOptimum: likesGreatOptimum(unless) || fearsGreatOptimum(subtracted(low, high)),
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
