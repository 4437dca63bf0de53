import { InputError } from "../../basics/errors.ts";
import { type Atom, type Ground, ground } from "../../claims/ground.ts";
import type { Problem } from "../../claims/problem.ts";
import { nameOf, type Quantity } from "../../claims/quantities.ts";
import { hasSubsets } from "../../claims/syntax.ts";
import { FIRST_COMPLETION, IntegerRun, SLOT } from "../../model/integer-run.ts";
import { keptFraction } from "../../model/models.ts";
import { Exact, lcm } from "../../numbers/exact.ts";
import { type Grid, Kinds, type Point } from "./grid.ts";

type Test = (all: Float64Array, subset: Float64Array) => boolean;

/**
 * Passes the cases on which a claim certainly holds, in integer arithmetic, sharing the work on the
 * first jobs between neighbouring instances. What it does not pass goes to the plain simulator.
 */
export class Sieve {
  private readonly kinds: Kinds;
  /** One run for each subset, by bit mask; without subsets, one for each prefix, by length. */
  private readonly runs: IntegerRun[];
  /** The claim for each size of subset. */
  private readonly tests: Test[];
  /** Each preemption under `startup` may divide times by the fraction's denominator once more. */
  private readonly scale: bigint;
  private readonly factor: number;
  /** No quantity exceeds this. */
  private readonly largest: bigint;

  constructor(
    private readonly problem: Problem,
    grid: Grid,
    private readonly jobs: number,
  ) {
    const { claim, model, ties } = problem;
    const kept = keptFraction(model).reduced();
    this.kinds = new Kinds(grid, model);
    this.scale = kept.den ** BigInt(jobs - 1);
    this.factor = Number(this.scale);
    const work = jobs * (grid.setup + grid.maxP + 1);
    this.largest = BigInt(jobs * ((grid.maxRelease ?? jobs * work) + work)) * this.scale;
    refuseOverflow(this.largest);

    const rules = {
      kept: { num: Number(kept.num), den: Number(kept.den) },
      preemptOnTies: ties === "preempt",
    };
    this.runs = Array.from(
      { length: hasSubsets(claim) ? 2 ** jobs : jobs + 1 },
      () => new IntegerRun(jobs, rules),
    );
    this.tests = Array.from({ length: hasSubsets(claim) ? jobs + 1 : 1 }, (_, subset) =>
      this.compile(ground(claim, { jobs, subset: [...Array(subset).keys()] })),
    );
  }

  /** Moves to an instance that differs from the last one from job `changed` on. */
  load({ releases, kinds }: Point, changed: number): void {
    const { runs, factor } = this;
    for (let job = changed; job < this.jobs; job++) {
      const release = releases[job] * factor;
      const setup = this.kinds.setup(kinds[job]) * factor;
      const processing = this.kinds.processing(kinds[job]) * factor;
      if (!hasSubsets(this.problem.claim)) {
        runs[job + 1].arrive(runs[job], release, setup, processing);
      } else {
        for (let mask = 0; mask < 1 << job; mask++) {
          runs[mask | (1 << job)].arrive(runs[mask], release, setup, processing);
        }
      }
    }
  }

  /** `mask` is the subset, and 0 if the claim has none. */
  passes(mask: number): boolean {
    const [all, subset] = [this.runs[this.runs.length - 1], this.runs[mask]];
    if ((all.tied || subset.tied) && this.problem.ties === "any") return false;
    return this.tests[subset.jobs](all.values, subset.values);
  }

  private compile(formula: Ground): Test {
    if (formula.kind === "atom") return this.compileAtom(formula);
    const parts = formula.parts.map((part) => this.compile(part));
    const decisive = formula.kind === "or";
    return (all, subset) => {
      for (const part of parts) if (part(all, subset) === decisive) return decisive;
      return !decisive;
    };
  }

  private compileAtom({ slack, strict }: Atom): Test {
    const common = slack.terms.reduce((den, [factor]) => lcm(den, factor.den), slack.constant.den);
    const whole = (value: Exact, scale: bigint): bigint => value.times(Exact.of(common * scale)).num;
    const constant = whole(slack.constant, this.scale);
    const weights = slack.terms.map(([factor, { measure }]) =>
      whole(factor, measure === "preemptions" ? this.scale : 1n),
    );
    const abs = (value: bigint): bigint => (value < 0n ? -value : value);
    refuseOverflow(weights.reduce((total, weight) => total + abs(weight) * this.largest, abs(constant) + 1n));

    const factors = Float64Array.from(weights, Number);
    const slots = Int32Array.from(slack.terms, ([factor, quantity]) => this.slotOf(quantity, factor));
    const ofSubset = slack.terms.map(([, { of }]) => of === "other");
    const start = Number(constant) - Number(strict);
    return (all, subset) => {
      let total = start;
      for (let i = 0; i < slots.length; i++) total += factors[i] * (ofSubset[i] ? subset : all)[slots[i]];
      return total >= 0;
    };
  }

  private slotOf(quantity: Quantity, factor: Exact): number {
    const name = nameOf(quantity);
    if (name === "C.H") return FIRST_COMPLETION + quantity.position - 1;
    if (name === "C.SRPT") return FIRST_COMPLETION + this.jobs + quantity.position - 1;
    // The optimum lies between SRPT and H: take whichever is worse for the claim.
    if (name === "tct.OPT") return SLOT[factor.sign > 0 ? "tct.SRPT" : "tct.H"];
    const slot = Object.entries(SLOT).find(([known]) => name === known || name === `${known}.H`);
    if (!slot) throw new InputError(`--engine exhaustive does not cover ${name}`);
    return slot[1];
  }
}

/** Doubles hold integers exactly only up to 2^53. */
export function refuseOverflow(largest: bigint): void {
  if (largest <= Number.MAX_SAFE_INTEGER) return;
  throw new InputError(
    "these bounds and constants could overflow the 53-bit integers of --engine exhaustive; " +
      "use smaller ones, or --engine smt",
  );
}
