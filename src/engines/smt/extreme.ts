import type { Inequality } from "../../logic/formula.ts";
import type { Linear } from "../../logic/linear.ts";
import type { Valuation } from "../../logic/valuation.ts";
import { type Instance, mapTimes, timesOf } from "../../model/instance.ts";
import { commonDenominator, Exact, gcd } from "../../numbers/exact.ts";
import { type Constraint, minimize } from "../../numbers/linear-program.ts";
import type { Encoding } from "./encoding.ts";

/**
 * From one solution of a query, the family of instances in ε along which high/low approaches its
 * supremum over all the instances on which every schedule makes the same decisions.
 *
 * These form a convex cone, once constants are multiplied by a scale variable. The supremum is a linear
 * program over its closure, and a point of the closure plus ε times an inner direction lies inside.
 */
export function extremeFamily(encoding: Encoding, valuation: Valuation, high: Linear, low: Linear): Instance {
  const { ZERO, ONE } = Exact;
  const names = [...encoding.script.meanings].flatMap(([name, { kind }]) => (kind === "real" ? name : []));
  const [scale, objective] = [names.length, names.length + 1];
  const termsOf = ({ constant, terms }: Linear): Constraint["terms"] => [
    [constant, scale],
    ...[...terms].map(([name, factor]) => [factor, names.indexOf(name)] as const),
  ];
  const at = (point: readonly Exact[], form: Linear): Exact =>
    Exact.sum(termsOf(form).map(([factor, variable]) => factor.times(point[variable])));

  const walls = valuation.cell([high, low]);
  const limit = minimize(
    [...names.map(() => ZERO), ZERO, ONE],
    [
      ...walls.map(({ slack }) => ({ terms: termsOf(slack), bound: ZERO })),
      { terms: termsOf(valuation.expand(high)), bound: ONE },
      { terms: [[ONE, objective], ...termsOf(valuation.expand(low).times(-1))], bound: ZERO },
    ],
  );
  const inwardWithin = (
    more: readonly Omit<Inequality, "kind">[],
    scaleBound: readonly Constraint[] = [],
  ): Exact[] | undefined => {
    const touched = [...walls, ...more].filter(({ slack }) => limit && at(limit, slack).sign === 0);
    const constraints = touched.map(({ slack, strict }) => ({
      terms: termsOf(slack),
      bound: strict ? ONE : ZERO,
    }));
    return minimize([...names.map(() => ONE), ONE], [...constraints, ...scaleBound]);
  };
  // The plainest family needs no rescaling, and gives every job some processing.
  const working = encoding.jobs.map(({ size, setup }) => ({ slack: size.minus(setup), strict: true }));
  const fixedScale = [{ terms: [[ONE.negated(), scale] as const], bound: ZERO }];
  const inward = inwardWithin(working, fixedScale) ?? inwardWithin(working) ?? inwardWithin([]);
  if (!limit || !inward) throw new Error("a solution's own cell is empty");

  // Moving along the limit point only rescales the family, so this takes ε out of the setup time.
  const drift = limit[scale].sign > 0 ? inward[scale].over(limit[scale]) : ZERO;
  const [base, direction] = [
    limit,
    inward.map((step, variable) => step.minus(limit[variable].times(drift))),
  ].map((point) => inWholeNumbers(encoding.instance((term) => at(point, term))));
  const steps = timesOf(direction);
  return mapTimes(base, (time, position) => time.plus(steps[position].times(Exact.EPSILON)));
}

function inWholeNumbers(instance: Instance): Instance {
  const times = timesOf(instance).map((time) => time.reduced());
  const divisor = times.reduce((common, { num }) => gcd(common, num), 0n);
  const factor = commonDenominator(times).over(Exact.of(divisor || 1n));
  return mapTimes(instance, (time) => time.times(factor));
}
