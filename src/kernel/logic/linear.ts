import { Exact } from "../numbers/exact.ts";

/** A constant plus rational multiples of named reals. No coefficient is 0. */
export class Linear {
  static readonly ZERO = Linear.of(0);

  private constructor(
    readonly constant: Exact,
    readonly terms: ReadonlyMap<string, Exact>,
  ) {}

  static of(constant: Exact | number): Linear {
    return new Linear(typeof constant === "number" ? Exact.of(constant) : constant, new Map());
  }

  static variable(name: string): Linear {
    return new Linear(Exact.ZERO, new Map([[name, Exact.ONE]]));
  }

  static sum(parts: readonly Linear[]): Linear {
    return parts.reduce((total, part) => total.plus(part), Linear.ZERO);
  }

  plus(other: Linear | number): Linear {
    if (typeof other === "number") return this.plus(Linear.of(other));
    const terms = new Map(this.terms);
    for (const [name, coefficient] of other.terms) {
      const total = coefficient.plus(terms.get(name) ?? Exact.ZERO);
      if (total.sign === 0) terms.delete(name);
      else terms.set(name, total);
    }
    return new Linear(this.constant.plus(other.constant), terms);
  }

  minus(other: Linear): Linear {
    return this.plus(other.times(-1));
  }

  times(factor: Exact | number): Linear {
    const by = typeof factor === "number" ? Exact.of(factor) : factor;
    if (by.sign === 0) return Linear.ZERO;
    const terms = [...this.terms].map(([name, coefficient]) => [name, coefficient.times(by)] as const);
    return new Linear(this.constant.times(by), new Map(terms));
  }

  /** The form with another form put in for each variable. */
  substituted(replacement: (name: string) => Linear): Linear {
    const parts = [...this.terms].map(([name, coefficient]) => replacement(name).times(coefficient));
    return Linear.sum([Linear.of(this.constant), ...parts]);
  }

  get isZero(): boolean {
    return this.terms.size === 0 && this.constant.sign === 0;
  }
}
