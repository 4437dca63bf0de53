import { EXACT } from "../../kernel/numbers/arithmetic.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import {
  isSearched,
  type JobTimes,
  type Quantity,
  quantityIn,
  type View,
} from "../../meaning/claims/quantities.ts";
import { type Decomposition, decompose } from "../../meaning/model/decomposition.ts";
import { type Instance, setupOf } from "../../meaning/model/instance.ts";
import {
  completions,
  preemptedPieces,
  type Schedule,
  sortedCompletions,
  wastedSetup,
} from "../../meaning/model/schedule.ts";
import type { Run } from "../../meaning/model/ties.ts";
import { simulate } from "../../meaning/rules/simulate.ts";
import type { Rule } from "../../meaning/rules/syntax.ts";
import { srptCompletions } from "../optimum/bounds.ts";
import { nonpreemptiveBracket, optimalNonpreemptiveTct } from "../optimum/nonpreemptive.ts";
import { afterNodes, optimalTct, quickBracket, type TctBracket } from "../optimum/total.ts";

/** A value known to lie between two ends. Only `tct(OPT)` and `tct(NOPT)` are ever more than a point. */
export interface Range {
  readonly lower: Exact;
  readonly upper: Exact;
}

const SEARCHES = {
  OPT: { bracket: quickBracket, narrow: optimalTct },
  NOPT: { bracket: nonpreemptiveBracket, narrow: optimalNonpreemptiveTct },
};
type Optimum = keyof typeof SEARCHES;

function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const value = memory.get(key) ?? compute();
  memory.set(key, value);
  return value;
}

/** What does not depend on H's choices at ties, each part computed when first asked for. */
export class Optima {
  private srptTimes?: Exact[];
  private readonly brackets = new Map<Optimum, TctBracket>();
  private readonly searched = new Set<Optimum>();

  constructor(readonly instance: Instance) {}

  get srpt(): Exact[] {
    this.srptTimes ??= [...srptCompletions(this.instance)];
    return this.srptTimes;
  }

  bracket(by: Optimum): TctBracket {
    return remembered(this.brackets, by, () => SEARCHES[by].bracket(this.instance));
  }

  /** Narrows the bracket, by a search of at most `effort` nodes. */
  search(by: Optimum, effort: number): void {
    if (this.searched.has(by)) return;
    this.brackets.set(by, SEARCHES[by].narrow(this.instance, afterNodes(effort), this.bracket(by)));
    this.searched.add(by);
  }
}

/** The quantities of one set of jobs, under one run of H and under the other rules, by the plain simulators. */
export class Observation implements View<Exact> {
  private readonly schedules = new Map<string, Schedule>();
  private readonly sorted = new Map<string, Exact[]>();
  private readonly ends = new Map<string, Exact[]>();
  private times?: JobTimes<Exact>[];
  private parts?: Decomposition;

  constructor(
    readonly optima: Optima,
    /** H's run. */
    readonly run: Run,
    private readonly rules: ReadonlyMap<string, Rule> = new Map(),
  ) {}

  rangeOf(quantity: Omit<Quantity, "of">): Range {
    if (isSearched(quantity)) return this.optima.bracket(quantity.by);
    const value = quantityIn(quantity, this, EXACT);
    return { lower: value, upper: value };
  }

  schedule(name: string): Schedule {
    if (name === "H") return this.run.schedule;
    const rule = this.rules.get(name);
    if (!rule) throw new Error(`${name} is no rule of this problem`);
    return remembered(this.schedules, name, () => simulate(rule, this.optima.instance));
  }

  get setup(): Exact {
    return this.optima.instance.setup;
  }

  get jobs(): readonly JobTimes<Exact>[] {
    const { instance } = this.optima;
    this.times ??= instance.jobs.map(({ release, processing }, job) => ({
      release,
      processing,
      setup: setupOf(instance, job),
    }));
    return this.times;
  }

  private completions(by: string): Exact[] {
    return by === "SRPT"
      ? this.optima.srpt
      : remembered(this.sorted, by, () => sortedCompletions(this.schedule(by)));
  }

  completion(by: string, k: number): Exact {
    return this.completions(by)[k];
  }

  total(by: string): Exact {
    return Exact.sum(this.completions(by));
  }

  end(rule: string, job: number): Exact {
    return remembered(this.ends, rule, () => completions(this.schedule(rule)))[job];
  }

  waste(rule: string): Exact {
    return wastedSetup(this.schedule(rule));
  }

  preemptions(rule: string): Exact {
    return Exact.of(preemptedPieces(this.schedule(rule)).length);
  }

  period(): Decomposition {
    this.parts ??= decompose(this.run.schedule);
    return this.parts;
  }
}
