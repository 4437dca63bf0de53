import { EXACT } from "../../kernel/numbers/arithmetic.ts";
import type { Exact } from "../../kernel/numbers/exact.ts";
import { type Instance, jobTimesOf, releaseOrder } from "../model/instance.ts";
import type { Schedule } from "../model/schedule.ts";
import { type Choice, Simulator } from "./machine.ts";
import { type Meaning, type Moment, meaningOf } from "./meaning.ts";
import type { Rule } from "./syntax.ts";

export type Decision = Choice<Exact>;

const meanings = new WeakMap<Rule, { repeat: Exact; meaning: Meaning<Exact, boolean, number> }>();

/** Searches run one rule on many small instances, so its meaning is prepared once. */
function exactMeaning(rule: Rule, { model }: Instance): Meaning<Exact, boolean, number> {
  const known = meanings.get(rule);
  if (known?.repeat.eq(model.repeat)) return known.meaning;
  const meaning = meaningOf(rule, model, EXACT);
  meanings.set(rule, { repeat: model.repeat, meaning });
  return meaning;
}

/** The rule's schedule. `overrule` may answer in the rule's place whether to preempt, as H's choices at ties do. */
export function simulate(
  rule: Rule,
  instance: Instance,
  onDecision?: (decision: Decision) => void,
  overrule?: (moment: Moment<Exact, number>) => boolean | undefined,
): Schedule {
  const own = exactMeaning(rule, instance);
  const meaning: typeof own = overrule
    ? { ...own, preempts: (moment) => overrule(moment) ?? own.preempts(moment) }
    : own;
  const simulator = new Simulator(meaning, EXACT, instance.setup, onDecision);
  return simulator.run((job) => jobTimesOf(instance, job), releaseOrder(instance));
}
