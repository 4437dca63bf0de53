import { type Decomposition, decompose } from "../model/decomposition.ts";
import type { Instance } from "../model/instance.ts";
import { preemptedPieces, sortedCompletions, wastedSetup } from "../model/schedule.ts";
import type { Run } from "../model/ties.ts";
import { Exact } from "../numbers/exact.ts";
import { srptCompletions } from "../optimum/bounds.ts";
import { afterNodes, optimalTct, quickBracket, type TctBracket } from "../optimum/total.ts";
import type { Quantity } from "./ground.ts";

/** A value known to lie between two ends. Only `tct.OPT` is ever more than a point. */
export interface Range {
  readonly lower: Exact;
  readonly upper: Exact;
}

/** What does not depend on H's choices at ties, each part computed when first asked for. */
export class Optima {
  private srptTimes?: Exact[];
  private bracket?: TctBracket;
  private searched = false;

  constructor(readonly instance: Instance) {}

  get srpt(): Exact[] {
    this.srptTimes ??= [...srptCompletions(this.instance)];
    return this.srptTimes;
  }

  get tct(): TctBracket {
    this.bracket ??= quickBracket(this.instance);
    return this.bracket;
  }

  /** Narrows the bracket, by a search of at most `effort` nodes. */
  search(effort: number): void {
    if (!this.searched) this.bracket = optimalTct(this.instance, afterNodes(effort), this.tct);
    this.searched = true;
  }
}

/** The quantities of one set of jobs under one run of the plain simulator. */
export class Observation {
  private completionTimes?: Exact[];
  private parts?: Decomposition;

  constructor(
    readonly optima: Optima,
    readonly run: Run,
  ) {}

  rangeOf({ measure, position }: Quantity): Range {
    if (measure === "tct.OPT") return this.optima.tct;
    const value = this.valueOf(measure, position);
    return { lower: value, upper: value };
  }

  private get completions(): Exact[] {
    this.completionTimes ??= sortedCompletions(this.run.schedule);
    return this.completionTimes;
  }

  private valueOf(measure: Exclude<Quantity["measure"], "tct.OPT">, position: number): Exact {
    const { optima, run } = this;
    switch (measure) {
      case "C.H":
        return this.completions[position - 1];
      case "C.SRPT":
        return optima.srpt[position - 1];
      case "tct.H":
        return Exact.sum(this.completions);
      case "tct.SRPT":
        return Exact.sum(optima.srpt);
      case "s":
        return optima.instance.setup;
      case "P":
        return Exact.sum(optima.instance.jobs.map((job) => job.processing));
      case "waste":
        return wastedSetup(run.schedule);
      case "preemptions":
        return Exact.of(preemptedPieces(run.schedule).length);
      case "X":
      case "Y":
      case "Z":
      case "Cl":
        this.parts ??= decompose(run.schedule);
        return this.parts[measure];
    }
  }
}
