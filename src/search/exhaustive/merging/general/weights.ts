import type { JobSet, Quantity } from "../../../../meaning/claims/quantities.ts";
import type { Clause } from "./clauses.ts";

/** A quantity that a walk adds up as it goes. A date gains 1 for each time unit before it. */
export type Tally =
  | ("C" | "end" | "waste" | "preemptions" | "X" | "Cl")
  | ("release" | "processing" | "setup" | "pmin" | "pmax");

type Share = readonly [sign: 1 | -1, tally: Tally, index: number];

function talliesOf({ measure, position }: Quantity, size: number): Share[] {
  const each = (tally: Tally): Share[] => Array.from({ length: size }, (_, index) => [1, tally, index]);
  switch (measure) {
    case "tct":
      return each("C");
    case "P":
      return each("processing");
    case "releases":
      return each("release");
    case "rmax":
      return [[1, "release", size - 1]];
    case "Y":
      return [
        [1, "Cl", 0],
        [-1, "X", 0],
      ];
    case "Z":
      return [
        [1, "C", size - 1],
        [-1, "Cl", 0],
      ];
    case "s":
      throw new Error("a clause has s as a constant");
    default:
      return [[1, measure, Math.max(0, position - 1)]];
  }
}

/** What the tallies of one schedule, or of one set's own data, add to each of a walk's values. */
export class Weights {
  private readonly tables = new Map<Tally, Float64Array>();

  /** `by` is absent for the jobs' own data. */
  constructor(
    readonly of: JobSet,
    readonly by: string | undefined,
    readonly size: number,
    readonly values: number,
  ) {}

  /** The weight of the tally's `index` in `value` stands at index · values + value. */
  table(tally: Tally): Float64Array {
    const table = this.tables.get(tally) ?? new Float64Array(this.size * this.values);
    this.tables.set(tally, table);
    return table;
  }

  /** For each count from 0 to `size`: the sum of the weights from that index on. */
  fromEach(tally: Tally): Float64Array {
    const sums = new Float64Array((this.size + 1) * this.values);
    sums.set(this.table(tally));
    for (let at = this.size * this.values - 1; at >= 0; at--) sums[at] += sums[at + this.values];
    return sums;
  }

  /** The indices at which the tally has a weight. */
  read(tally: Tally): number[] {
    const weighted = (index: number): boolean =>
      this.table(tally)
        .subarray(index * this.values, (index + 1) * this.values)
        .some(Boolean);
    return [...Array(this.size).keys()].filter(weighted);
  }

  /** Every weight in one value. */
  in(value: number): { tally: Tally; index: number; weight: number }[] {
    return [...this.tables].flatMap(([tally, table]) =>
      this.read(tally)
        .map((index) => ({ tally, index, weight: table[index * this.values + value] }))
        .filter(({ weight }) => weight !== 0),
    );
  }
}

/** A value is its atom's slack with the sign turned, so the atom is false if the value ends above 0. */
export function weightsOf({ atoms, others }: Clause, jobs: number, sets: readonly JobSet[]): Weights[] {
  const made = (of: JobSet, by?: string): Weights =>
    new Weights(of, by, of === "all" ? jobs : others, atoms.length);
  const all = sets.map((of) => made(of));
  atoms.forEach(({ terms }, value) => {
    for (const [weight, quantity] of terms) {
      const known = all.find(({ of, by }) => of === quantity.of && by === quantity.by);
      const weights = known ?? made(quantity.of, quantity.by);
      if (!known) all.push(weights);
      for (const [sign, tally, index] of talliesOf(quantity, weights.size)) {
        weights.table(tally)[index * atoms.length + value] -= sign * weight;
      }
    }
  });
  return all;
}

/** Adds `amount` times one index's weights to the values. */
export function accrue(values: Float64Array, table: Float64Array, index: number, amount: number): void {
  const at = index * values.length;
  for (let i = 0; i < values.length; i++) values[i] += amount * table[at + i];
}
