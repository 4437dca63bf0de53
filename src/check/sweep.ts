import { InputError, located, quote } from "../kernel/basics/errors.ts";
import type { Exact } from "../kernel/numbers/exact.ts";
import { rational } from "../meaning/rules/rulebook.ts";

const MAX_VALUES = 200;

/** A parameter, and the values to try for it. */
export interface Sweep {
  readonly parameter: string;
  readonly values: readonly Exact[];
}

/** Reads NAME=FROM:TO:STEP. Both ends are included, the last if a step lands on it. */
export function parseSweep(text: string): Sweep {
  const [, parameter, ...numbers] = /^\s*([\w.]+)\s*=([^:]+):([^:]+):([^:]+)$/.exec(text) ?? [];
  if (!parameter)
    throw new InputError(`--sweep takes the form m=0:2:1/4, for from:to:step, and not ${quote(text)}`);
  const [from, to, step] = located("--sweep", () => numbers.map((number) => rational(number.trim())));
  if (step.sign <= 0 || to.lt(from))
    throw new InputError("--sweep needs a step above 0, and an end that is not below its start");
  const values: Exact[] = [];
  for (let value = from; value.le(to); value = value.plus(step)) {
    if (values.push(value.reduced()) > MAX_VALUES)
      throw new InputError(`--sweep takes at most ${MAX_VALUES} values; use a larger step`);
  }
  return { parameter, values };
}
