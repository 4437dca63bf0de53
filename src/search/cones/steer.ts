import { minimizeRoughly, type RoughRow } from "../programs/rough-program.ts";
import type { Cone } from "./cone.ts";
import { formsOf, ROUGH_FIELD } from "./forms.ts";
import { UNIT } from "./rough.ts";

/** Where times meet constants, one program changes the scale of a case by at most this factor. */
const MAX_RESCALING = 16;

export interface Steered {
  /** The value of each variable. Strict walls are cleared by 1. */
  readonly values: Float64Array;
  /** The walls that fix them, as positions in `formsOf`'s list. */
  readonly tight: readonly number[];
  readonly scaleFree: boolean;
}

function rowOf(form: readonly number[], bound: number, sign = 1): RoughRow {
  const [variables, coefficients]: number[][] = [[], []];
  for (let v = 0; v < form.length; v++) {
    if (ROUGH_FIELD.isZero(form[v])) continue;
    variables.push(v);
    coefficients.push(sign * form[v]);
  }
  return { variables, coefficients, bound: sign * bound };
}

/** The best point of a cone, in floating point, among those whose norm is `given`; or `free`, if scale does not matter. */
export function steer(cone: Cone, given: number, free = given): Steered | undefined {
  const { walls, gains, norm, scaleFree } = formsOf(cone, ROUGH_FIELD);
  const all = walls.map(({ form, strict }) => rowOf(form, strict ? 1 : 0));
  const binding = [...all.keys()].filter(
    (wall) => all[wall].bound > 0 || all[wall].coefficients.some((c) => c < 0),
  );
  const size = scaleFree ? free : given;
  // One more variable is how far the least gain falls short of `size`. It is what the program minimises.
  const rows = [
    ...binding.map((wall) => all[wall]),
    ...gains.map((gain) => rowOf([...gain, 1], size)),
    ...[1, -1].map((sign) => rowOf(norm, size, sign)),
    rowOf([1], UNIT / MAX_RESCALING),
    rowOf([1], UNIT * MAX_RESCALING, -1),
  ];
  // Small, unequal costs keep the method from stalling, and prefer small numbers.
  const costs = norm.map((_, variable) => 1e-8 * (1 + ((variable * 0.618) % 1)));
  const optimum = minimizeRoughly([...costs, 1], rows, 1e-4);
  if (!optimum) return undefined;
  const tight = optimum.tight.filter((row) => row < binding.length).map((row) => binding[row]);
  return { values: optimum.x, tight, scaleFree };
}
