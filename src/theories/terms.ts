import { and, eq, FALSE, type Formula, implies, le, or, TRUE } from "../kernel/logic/formula.ts";
import { Linear } from "../kernel/logic/linear.ts";
import { Script } from "../kernel/logic/script.ts";
import type { TieRule } from "../meaning/model/ties.ts";

/**
 * Builds the terms of one obligation. Given constants it computes constants, which is how the tests
 * run the abstract machines beside the simulator.
 */
export class Terms {
  readonly script: Script;
  /** The setup time. */
  readonly s: Linear;
  /** The unknowns that `product` made, in order, each with its two factors. */
  readonly products = new Map<string, readonly [count: Linear, value: Linear]>();

  constructor(heading: readonly string[], setup?: Linear) {
    this.script = new Script(heading);
    this.s = setup ?? this.script.real("s");
    this.script.assert(le(Linear.ZERO, this.s));
  }

  choose(condition: Formula, yes: Linear, no: Linear): Linear {
    return this.script.choose(`t${this.script.meanings.size}`, condition, yes, no);
  }

  min(a: Linear, b: Linear): Linear {
    return this.choose(le(a, b), a, b);
  }

  max(a: Linear, b: Linear): Linear {
    return this.choose(le(b, a), a, b);
  }

  indicator(condition: Formula): Linear {
    return this.choose(condition, Linear.of(1), Linear.ZERO);
  }

  /** A count times a value. Unless one is constant, that is an unknown which is only bounded. */
  product(count: Linear, value: Linear): Linear {
    if (count.terms.size === 0) return value.times(count.constant);
    if (value.terms.size === 0) return count.times(value.constant);
    const name = `product_${this.products.size + 1}`;
    this.products.set(name, [count, value]);
    const product = this.script.real(name);
    this.script.assert(isProduct(product, count, value), `${name} is a count times a value.`);
    return product;
  }

  /** The size of a job that arrives. */
  newSize(): Linear {
    const size = this.script.real("a");
    this.script.assert(le(this.s, size), "A job of size a arrives.");
    return size;
  }

  onTie(ties: TieRule, name: string): Formula {
    return ties === "any" ? this.script.flag(name) : ties === "preempt" ? TRUE : FALSE;
  }
}

/** A count is 0, 1 or at least 2. At any other value `isProduct` would allow every product. */
export function isCount(count: Linear): Formula {
  return or(eq(count, Linear.ZERO), eq(count, Linear.of(1)), le(Linear.of(2), count));
}

/** What linear arithmetic can say of a count times a value. The true product always meets it. */
export function isProduct(product: Linear, count: Linear, value: Linear): Formula {
  const { ZERO } = Linear;
  const twice = value.times(2);
  return and(
    implies(or(eq(count, ZERO), eq(value, ZERO)), eq(product, ZERO)),
    implies(eq(count, Linear.of(1)), eq(product, value)),
    implies(
      le(Linear.of(2), count),
      and(implies(le(ZERO, value), le(twice, product)), implies(le(value, ZERO), le(product, twice))),
    ),
  );
}
