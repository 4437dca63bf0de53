import type { Linear } from "../../kernel/logic/linear.ts";
import { Exact, wholeFactor } from "../../kernel/numbers/exact.ts";
import type { Case } from "../../meaning/claims/problem.ts";
import { type Frame, type Side, sideOf } from "../../meaning/claims/sides.ts";
import { type Instance, mapTimes, timesOf } from "../../meaning/model/instance.ts";
import type { Encoding } from "../../theories/smt/encoding.ts";
import type { Family } from "../replay/measure-ratio.ts";
import type { Ratio } from "../replay/ratio.ts";
import type { Valuation } from "../solver/valuation.ts";
import { Cone, type Wall } from "./cone.ts";
import { solvedCase } from "./solution.ts";

/** A ratio, and the value that a counterexample exceeds. */
export interface Extreme {
  readonly ratio: Ratio;
  readonly bound: Exact;
}

const { ONE } = Exact;

/**
 * From one solution of a query, the family of instances in ε along which the ratio approaches its
 * supremum over all the instances on which every schedule makes the same decisions. Undefined if the
 * solution's denominator is not positive.
 *
 * These instances form a convex cone, once constants are multiplied by a variable for the unit of time.
 * The supremum is a linear program over its closure, and a point of the closure plus ε times an inner
 * direction lies inside. Where the unit is 0 at that point, the supremum is approached by growing instances.
 */
export function extremeFamily(
  encoding: Encoding,
  valuation: Valuation,
  query: Frame & { readonly setup?: number },
  { ratio, bound }: Extreme,
): Family | undefined {
  const sides = [ratio.numerator, ratio.denominator].map((expression) => sideOf(expression, query, {}));
  if (!sides.every((side) => side !== undefined)) return undefined;
  const walls: Wall[] = [];
  const [numerator, denominator] = sides.map((side) => branchOf(side, encoding, valuation, walls));
  if (valuation.value(denominator).sign <= 0) return undefined;
  const [excess, low] = [numerator.minus(denominator.times(bound)), denominator].map((term) =>
    valuation.expand(term),
  );
  walls.push(...valuation.cell([numerator, denominator]), { slack: low, strict: true });

  const names = [...encoding.script.meanings].flatMap(([name, { kind }]) => (kind === "real" ? name : []));
  const cone = new Cone(
    names,
    walls.filter(({ slack }) => slack.terms.size > 0),
  );
  // A query fixes the setup time only if the claim is scale-free, and the unit then stands for that time.
  const scaleFree =
    query.setup !== undefined ||
    [excess, low, ...cone.walls.map(({ slack }) => slack)].every(({ constant }) => constant.sign === 0);
  const limit = cone.steepest(excess, low, !scaleFree);
  const working = encoding.jobs.map(({ size, setup }) => ({ slack: size.minus(setup), strict: true }));
  const direction = cone.inward(limit, working, !scaleFree || query.setup === 1);

  const [base, step] = [limit, direction].map((point) =>
    solvedCase(
      encoding,
      (term) => cone.at(point, term),
      (term) => valuation.value(term),
    ),
  );
  const unit = cone.unitAt(limit).sign > 0 ? cone.unitAt(limit) : undefined;
  const [wholeBase, wholeStep] = [base, step].map((part) => wholeFactor(instancesOf(part).flatMap(timesOf)));
  if (scaleFree) return familyOf(base, wholeBase, step, wholeStep);
  if (unit) return familyOf(base, ONE.over(unit), step, wholeStep);
  return { ...familyOf(base, wholeBase, step, ONE.over(cone.unitAt(direction))), growing: true };
}

/** The sum that a side equals at this solution. The conditions for that are added to `walls`. */
function branchOf(side: Side, encoding: Encoding, valuation: Valuation, walls: Wall[]): Linear {
  if (!("pick" in side)) return encoding.sum(side);
  const parts = side.parts.map((part) => branchOf(part, encoding, valuation, walls));
  const lead = (a: Linear, b: Linear): Linear => (side.pick === "max" ? a.minus(b) : b.minus(a));
  const chosen = parts.reduce((best, part) => (valuation.value(lead(part, best)).sign > 0 ? part : best));
  walls.push(
    ...valuation.cell(parts),
    ...parts.map((part) => ({ slack: valuation.expand(lead(chosen, part)), strict: false })),
  );
  return chosen;
}

function instancesOf({ instance, variant }: Case): Instance[] {
  return variant ? [instance, variant] : [instance];
}

/** base · factor + step · stepFactor · ε. */
function familyOf(base: Case, factor: Exact, step: Case, stepFactor: Exact): Case {
  const [instance, variant] = instancesOf(base).map((start, index) => {
    const steps = timesOf(instancesOf(step)[index]);
    return mapTimes(start, (time, position) =>
      time.times(factor).plus(steps[position].times(stepFactor).times(Exact.EPSILON)),
    );
  });
  return { instance, subset: base.subset, variant };
}
