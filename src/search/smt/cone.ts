import type { Inequality } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import { type Constraint, minimize } from "../programs/linear-program.ts";

export type Wall = Omit<Inequality, "kind">;
type Point = readonly Exact[];

const { ZERO, ONE } = Exact;

/** A convex cone. Its points are non-negative values for `names`, followed by a unit that multiplies every constant. */
export class Cone {
  constructor(
    private readonly names: readonly string[],
    readonly walls: readonly Wall[],
  ) {}

  private termsOf({ constant, terms }: Linear): Constraint["terms"] {
    return [
      [constant, this.names.length],
      ...[...terms].map(([name, factor]) => [factor, this.names.indexOf(name)] as const),
    ];
  }

  private atLeast(form: Linear, bound: Exact): Constraint {
    return { terms: this.termsOf(form), bound };
  }

  at(point: Point, form: Linear): Exact {
    return Exact.sum(this.termsOf(form).map(([factor, variable]) => factor.times(point[variable])));
  }

  unitAt(point: Point): Exact {
    return point[this.names.length];
  }

  /** A point of the closure with the greatest high / low. With `finite`, one with a positive unit if there is one. */
  steepest(high: Linear, low: Linear, finite: boolean): Point {
    const closure = [...this.walls.map(({ slack }) => this.atLeast(slack, ZERO)), this.atLeast(high, ONE)];
    const objective = {
      terms: [[ONE, this.names.length + 1] as const, ...this.termsOf(low.times(-1))],
      bound: ZERO,
    };
    const point = minimize([...this.names.map(() => ZERO), ZERO, ONE], [...closure, objective]);
    if (!point) throw new Error("a solution's own cell is empty");
    if (!finite || this.unitAt(point).sign > 0) return point;
    const asSteep = high.times(this.at(point, low)).minus(low.times(this.at(point, high)));
    return this.smallest([...closure, this.atLeast(asSteep, ZERO), this.atLeast(Linear.of(1), ONE)]) ?? point;
  }

  /**
   * A direction that leads from a point of the closure into the cone, and if it can, across the `wanted`
   * walls too. It leaves a positive unit as it is. With `needsUnit`, it makes a unit of 0 positive.
   */
  inward(limit: Point, wanted: readonly Wall[], needsUnit: boolean): Point {
    const unit = Linear.of(1);
    const across = (more: readonly Wall[]): Constraint[] =>
      [...this.walls, ...more, { slack: unit, strict: needsUnit }]
        .filter(({ slack }) => this.at(limit, slack).sign === 0)
        .map(({ slack, strict }) => this.atLeast(slack, strict ? ONE : ZERO));
    const inward =
      this.smallest([...across(wanted), this.atLeast(unit.times(-1), ZERO)]) ??
      this.smallest(across(wanted)) ??
      this.smallest(across([]));
    if (!inward) throw new Error("a solution's own cell is empty");
    // Moving along the limit point only rescales the family, so this takes ε out of the unit.
    const drift = this.unitAt(limit).sign > 0 ? this.unitAt(inward).over(this.unitAt(limit)) : ZERO;
    return inward.map((step, variable) => step.minus(limit[variable].times(drift)));
  }

  private smallest(constraints: readonly Constraint[]): Point | undefined {
    return minimize([...this.names.map(() => ONE), ONE], constraints);
  }
}
