import { Exact } from "../../kernel/numbers/exact.ts";
import type { Cone } from "./cone.ts";
import { type Factor, SCALE, type Traced, type Wall } from "./trace.ts";

/** Linear forms with coefficients of one kind, as one coefficient for each variable. */
export interface Field<K> {
  readonly zero: K;
  readonly one: K;
  isZero(value: K): boolean;
  /** a + factor · b */
  combine(a: readonly K[], factor: Factor, b: readonly K[]): K[];
}

export const ROUGH_FIELD: Field<number> = {
  zero: 0,
  one: 1,
  isZero: (value) => Math.abs(value) < 1e-12,
  combine(a, { rough }, b) {
    const sum = a.slice();
    for (let i = 0; i < sum.length; i++) sum[i] += rough * b[i];
    return sum;
  },
};

export const EXACT_FIELD: Field<Exact> = {
  zero: Exact.ZERO,
  one: Exact.ONE,
  isZero: (value) => value.sign === 0,
  combine: (a, { exact }, b) =>
    a.map((term, i) => (b[i].sign === 0 ? term : term.plus(b[i].times(exact)).reduced())),
};

/** A cone written out. Each wall says that its form is positive if strict, and otherwise not negative. */
export interface Forms<K> {
  readonly walls: readonly { readonly form: readonly K[]; readonly strict: boolean }[];
  readonly gains: readonly (readonly K[])[];
  readonly norm: readonly K[];
  /** Whether no time meets a constant or a count, so that a case may be scaled freely. */
  readonly scaleFree: boolean;
}

const MINUS: Factor = { exact: Exact.of(-1), rough: -1 };

/** The walls come in the same order whatever the field. Those of each minimum and maximum that matters are added. */
export function formsOf<K>(cone: Cone, { zero, one, isZero, combine }: Field<K>): Forms<K> {
  const nothing = Array.from({ length: cone.variables }, () => zero);
  const known = new Map<Traced, readonly K[]>();
  const pending: Wall[] = [...cone.walls];

  function formOf(traced: Traced): readonly K[] {
    let form = known.get(traced);
    if (form) return form;
    const { variable, base, factor, other, choice } = traced;
    form = variable !== undefined ? nothing.with(variable, one) : base ? formOf(base) : nothing;
    if (factor && other) form = combine(form, factor, formOf(other));
    if (choice) pending.push(choice);
    known.set(traced, form);
    return form;
  }

  const walls: Forms<K>["walls"][number][] = [];
  const expandWalls = (): void => {
    while (walls.length < pending.length) {
      const { low, high, strict } = pending[walls.length];
      walls.push({ form: combine(formOf(high), MINUS, formOf(low)), strict });
    }
  };
  // Walls are in order of time, so taking them first keeps the recursion shallow.
  expandWalls();
  const [norm, ...gains] = [cone.norm, ...cone.gains].map(formOf);
  expandWalls();
  const scaleFree =
    [norm, ...gains].every((form) => isZero(form[SCALE])) &&
    walls.every(({ form }) => isZero(form[SCALE]) || form.slice(SCALE + 1).every(isZero));
  return { walls, gains, norm, scaleFree };
}
