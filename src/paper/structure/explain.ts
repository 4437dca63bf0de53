import { InputError } from "../../kernel/basics/errors.ts";
import { EXACT } from "../../kernel/numbers/arithmetic.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import { type Decomposition, decompose, lastBusyPeriod } from "../../meaning/model/decomposition.ts";
import type { Instance } from "../../meaning/model/instance.ts";
import { makespan, type Schedule } from "../../meaning/model/schedule.ts";
import { optimalMakespan } from "../../search/optimum/bounds.ts";
import * as a from "./appendix-a.ts";
import { Intervals } from "./pieces.ts";
import { isMet, type Relation, slackOf } from "./relation.ts";

/** H's last busy period as the paper takes it apart. */
export interface Explanation extends Decomposition, a.Structure {
  /** For each of the paper's relations, the instance with the least slack. */
  readonly relations: readonly (Relation & { readonly name: string })[];
}

export function explain(instance: Instance, scheduleOfH: Schedule): Explanation {
  if (instance.model.name !== "setup") {
    throw new InputError("--explain follows the paper, so it needs --model setup");
  }
  const structure = a.structureOf(new Intervals(instance, lastBusyPeriod(scheduleOfH, EXACT)));
  const parts = decompose(scheduleOfH);
  const { X, Y, Z, Cl } = parts;
  const optimum = optimalMakespan(instance);
  const below = (at: string, left: Exact, right: Exact): Relation[] => [{ at, left, is: "≤", right }];
  const ofStructure = (relations: a.Relations): Relation[] => relations(structure, false);

  const all = {
    "Lemma 5": ofStructure(a.lemma5),
    "Lemma 6": below("C_[l] ≤ C*", Cl, optimum),
    "Section 3.1": below("Y + Z ≤ C*", Y.plus(Z), optimum),
    "Lemma 7": below("X ≤ Y + 2/9 Z", X, Y.plus(Z.times(Exact.of(2, 9)))),
    "Theorem 2": below("C_[n] ≤ 25/16 C*", makespan(scheduleOfH), optimum.times(Exact.of(25, 16))),
    "(3)": ofStructure(a.equation3),
    "(4)": ofStructure(a.equation4),
    "(5)": ofStructure(a.equation5),
    "(6)": ofStructure(a.equation6),
    "(7), with ≥": ofStructure(a.equation7("≤")),
    "(8)": ofStructure(a.equation8),
  };
  const tighter = (one: Relation, other: Relation): Relation =>
    isMet(one) && (!isMet(other) || slackOf(other).lt(slackOf(one))) ? other : one;
  const relations = Object.entries(all).flatMap(([name, instances]) =>
    instances.length > 0 ? { name, ...instances.reduce(tighter) } : [],
  );
  return { ...parts, ...structure, relations };
}
