import type { Linear } from "./linear.ts";
import type { Script } from "./script.ts";

/** A sorted row with one more value, as minima and maxima: each place takes the median of its candidates. */
export function insertSorted(script: Script, tag: string, row: readonly Linear[], value: Linear): Linear[] {
  const atLeast = [value, ...row.map((other, k) => script.max(`${tag}_from${k + 1}`, other, value))];
  return atLeast.map((low, k) => (k < row.length ? script.min(`${tag}_${k + 1}`, low, row[k]) : low));
}
