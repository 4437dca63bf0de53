import { Exact, wholeFactor } from "../../kernel/numbers/exact.ts";
import type { Case, Problem } from "../../meaning/claims/problem.ts";
import { type Constraint, minimize } from "../programs/linear-program.ts";
import type { Cone } from "./cone.ts";
import { UNIT } from "./deciding.ts";
import { EXACT_FIELD, formsOf } from "./forms.ts";
import { caseOf, mapPoint, numbersOf, type Point } from "./point.ts";
import { MAX_RESCALING, type Steered } from "./steer.ts";
import { SCALE, type Traced } from "./trace.ts";

const { ZERO, ONE, EPSILON } = Exact;

/** Up to this many variables, a second program picks the plainest of the best points. */
const MAX_TIDIED = 30;

function atLeast(form: readonly Exact[], bound: Exact): Constraint {
  return { terms: form.flatMap((factor, v) => (factor.sign === 0 ? [] : [[factor, v] as const])), bound };
}

function atMost(form: readonly Exact[], bound: Exact): Constraint {
  return atLeast(
    form.map((factor) => factor.negated()),
    bound.negated(),
  );
}

/**
 * The family in ε along which a cone's aim approaches its supremum: `steer`'s program, solved exactly, with
 * each strict wall cleared by ε. `hint` saves work, since walls beside its tight ones are added only when broken.
 */
export function bestFamily(problem: Problem, cone: Cone, size: number, hint: Steered): Case | undefined {
  const forms = formsOf(cone, EXACT_FIELD);
  const walls = forms.walls.map(({ form, strict }) => atLeast(form, strict ? EPSILON : ZERO));
  const norm = hint.scaleFree ? ONE : Exact.of(Math.ceil(size), UNIT);
  const rows = new Set([
    ...hint.tight.map((wall) => walls[wall]),
    ...forms.gains.map((gain) => atLeast([...gain, ONE], norm)),
    atLeast(forms.norm, norm),
    atMost(forms.norm, norm),
    ...(hint.scaleFree
      ? []
      : [atLeast([ONE], Exact.of(1, MAX_RESCALING)), atMost([ONE], Exact.of(MAX_RESCALING))]),
  ]);

  function solve(costs: readonly Exact[]): Exact[] | undefined {
    for (;;) {
      const x = minimize(costs, [...rows]);
      const broken = walls.filter(
        ({ terms, bound }) => x && Exact.sum(terms.map(([c, v]) => c.times(x[v]))).lt(bound),
      );
      if (broken.length === 0) return x;
      for (const wall of broken) rows.add(wall);
    }
  }

  const shortfall = [...forms.norm.map(() => ZERO), ONE];
  let best = solve(shortfall);
  if (best && cone.variables <= MAX_TIDIED) {
    rows.add(atMost(shortfall, best[cone.variables]));
    best = solve(shortfall.map(() => ONE));
  }
  if (!best) return undefined;
  const values = best;
  const point = mapPoint(problem, cone.point, ({ variable = SCALE }: Traced) => values[variable]);
  return caseOf(problem, inUnitsOf(problem, point, hint.scaleFree ? plainUnit(point) : values[SCALE]));
}

/** The setup time if it does not vanish, and otherwise the least time that does not. */
function plainUnit({ setup, jobs }: Point<Exact>): Exact {
  const setups = [setup, ...jobs.map((job) => job.setup)];
  const others = jobs.flatMap(({ release, processing }) => [processing, release]);
  for (const times of [setups, others]) {
    const positive = times.filter((time) => time.limit.sign > 0);
    if (positive.length > 0) return positive.reduce((a, b) => a.min(b));
  }
  return ONE;
}

/**
 * The family divided by `unit`, to first order in ε, and with ε scaled to make its coefficients whole.
 * It stays in the cone: the walls that its limit touches see only a positive multiple of the old direction.
 */
function inUnitsOf(problem: Problem, point: Point<Exact>, unit: Exact): Point<Exact> {
  const rateOf = (time: Exact): Exact => Exact.of(time.eps, time.den);
  const drift = rateOf(unit).over(unit.limit);
  const stepOf = (time: Exact): Exact => rateOf(time).minus(time.limit.times(drift)).reduced();
  const small = EPSILON.times(wholeFactor(numbersOf(problem, point).map(stepOf)));
  return mapPoint(problem, point, (time) =>
    time.limit
      .over(unit.limit)
      .plus(small.times(stepOf(time)))
      .reduced(),
  );
}
