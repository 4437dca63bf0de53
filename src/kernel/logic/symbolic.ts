import type { Arithmetic } from "../numbers/arithmetic.ts";
import { and, FALSE, type Formula, le, lt, not, or, TRUE } from "./formula.ts";
import { Linear } from "./linear.ts";
import type { Script } from "./script.ts";

/** A solver's terms. A count is a list of conditions, and its value is how many of them hold. */
export type Symbolic = Arithmetic<Linear, Formula, readonly Formula[]>;

/** Arithmetic whose case distinctions become definitions in `script`, named `tag` and a number. */
export function symbolic(script: Script, tag: string): Symbolic {
  const fresh = (): string => `${tag}_t${script.meanings.size}`;
  return {
    constant: (value) => Linear.of(value),
    plus: (a, b) => a.plus(b),
    minus: (a, b) => a.minus(b),
    scaling: (factor) => (a) => a.times(factor),
    repeated: (count, a) =>
      Linear.sum(count.map((counted) => script.choose(fresh(), counted, a, Linear.ZERO))),
    min: (a, b) => script.min(fresh(), a, b),
    max: (a, b) => script.max(fresh(), a, b),
    below: (a, b, strict) => (strict ? lt : le)(a, b),
    truth: (value) => (value ? TRUE : FALSE),
    and,
    or,
    not,
  };
}
