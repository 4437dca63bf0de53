import type { Scenario } from "../../formats/instance-file.ts";
import { otherOf } from "../../meaning/claims/problem.ts";
import type { JobSet } from "../../meaning/claims/quantities.ts";
import { measuredIn, type Other } from "../../meaning/claims/syntax.ts";
import type { Instance } from "../../meaning/model/instance.ts";
import { preemptedPieces, type Schedule, totalCompletionTime } from "../../meaning/model/schedule.ts";
import { runWithTies } from "../../meaning/model/ties.ts";
import { validated } from "../../meaning/model/validate.ts";
import { ruleNamed, withCatalogue } from "../../meaning/rules/rulebook.ts";
import type { Rule } from "../../meaning/rules/syntax.ts";
import { makespanOptimum } from "../../search/optimum/bounds.ts";
import type { TctBracket } from "../../search/optimum/total.ts";
import type { Observations } from "../../search/replay/judge.ts";
import { Observation, Optima } from "../../search/replay/observe.ts";
import { type Draft, type OptimumName, scenarioOf } from "../draft.ts";
import type { Texts } from "./texts.ts";
import type { Question } from "./worker.ts";

/** One schedule on the chart. It has passed the validator. */
export interface Row {
  /** As a claim would write it, such as "H" or "Patient[I]". */
  readonly title: string;
  readonly of: JobSet;
  readonly instance: Instance;
  /** Where each of its jobs stands in the draft. */
  readonly positions: readonly number[];
  readonly schedule: Schedule;
  /** A rule stands beside its run on the second set, and the optima come last. */
  readonly rank: number;
  readonly rule?: Rule;
  readonly optimum?: OptimumName;
}

/** All that follows from a draft. */
export interface Scene {
  readonly scenario: Scenario;
  /** The kind of the second set of jobs, if there is one. */
  readonly kind?: Other["kind"];
  /** The rules beside H: those of the text box, and the catalogued ones that the claim names. */
  readonly rules: readonly Rule[];
  readonly rows: readonly Row[];
  readonly observed: Observations;
  /** The optima that the rows, the ratios or the claim need, and that are only bracketed. */
  readonly open: readonly Question[];
}

export const H: Rule = ruleNamed(withCatalogue(), "H");

type Lookup = (question: Question) => TctBracket | undefined;

/** Optima that are never searched for here. Each is what the worker has found, or the best schedule on show. */
class KnownOptima extends Optima {
  readonly rivals: Schedule[] = [];
  private readonly known = new Map<Question["by"], TctBracket>();

  constructor(
    instance: Instance,
    private readonly lookup: Lookup,
  ) {
    super(instance);
  }

  override bracket(by: Question["by"]): TctBracket {
    const known = this.known.get(by);
    if (known) return known;
    let best = this.lookup({ instance: this.instance, by }) ?? super.bracket(by);
    for (const schedule of this.rivals) {
      const upper = totalCompletionTime(schedule);
      const eligible = by === "OPT" || preemptedPieces(schedule).length === 0;
      if (eligible && upper.lt(best.upper)) best = { lower: best.lower, upper, schedule };
    }
    this.known.set(by, best);
    return best;
  }
}

/** The optima of this set of jobs that the claim names. */
export function claimedOptima({ problem }: Texts, set: JobSet): OptimumName[] {
  return (problem ? measuredIn(problem.claim) : []).flatMap(({ measure, by, of }) => {
    if (of !== set) return [];
    if (measure === "tct" && (by === "OPT" || by === "NOPT")) return by;
    return measure === "C" && by === "SRPT" ? "makespan" : [];
  });
}

export function sceneOf(draft: Draft, texts: Texts, lookup: Lookup): Scene {
  const { problem } = texts;
  const other = problem?.claim.other;
  const kind = other?.kind ?? (draft.jobs.some(({ omitted }) => omitted) ? "subsets" : undefined);
  const scenario = scenarioOf(draft, kind);
  const listed = [...texts.rules, ...(problem?.rules.values() ?? [])];
  const rules = new Map(listed.filter(({ name }) => !/^h$/i.test(name)).map((rule) => [rule.name, rule]));
  const open: Question[] = [];

  function observe(of: JobSet, instance: Instance): { seen: Observation; rows: Row[] } {
    const optima = new KnownOptima(instance, lookup);
    const seen = new Observation(
      optima,
      runWithTies(instance, of === "all" ? draft.ties : draft.otherTies),
      rules,
    );
    const suffix = of === "all" ? "" : `[${other?.name.toUpperCase() ?? "I"}]`;
    const positions = (of === "other" && scenario.subset) || [...draft.jobs.keys()];
    const row = (name: string, schedule: Schedule, rank = rules.size + 1): Row => {
      return { title: name + suffix, of, instance, positions, rank, schedule: validated(instance, schedule) };
    };
    const ofRules = [H, ...rules.values()].map((rule, rank) => ({
      ...row(rule.name, seen.schedule(rule.name), rank),
      rule,
    }));
    optima.rivals.push(...ofRules.map(({ schedule }) => schedule));

    const shown = new Set([...(of === "all" ? draft.optima : []), ...claimedOptima(texts, of)]);
    for (const by of shown.has("NOPT") ? (["OPT", "NOPT"] as const) : (["OPT"] as const)) {
      if (optima.bracket(by).lower.lt(optima.bracket(by).upper)) open.push({ instance, by });
    }
    const ofOptima = (["OPT", "NOPT", "makespan"] as const)
      .filter((optimum) => shown.has(optimum))
      .map((optimum) => ({
        optimum,
        ...(optimum === "makespan"
          ? row("Least Cmax", makespanOptimum(instance))
          : row(optimum, optima.bracket(optimum).schedule)),
      }));
    return { seen, rows: [...ofRules, ...ofOptima] };
  }

  const whole = observe("all", scenario.instance);
  const second = otherOf(scenario);
  const part = second && observe("other", second);
  const rows = [...whole.rows, ...(part?.rows ?? [])];
  return {
    scenario,
    kind,
    rules: [...rules.values()],
    rows: rows.sort((a, b) => a.rank - b.rank),
    observed: { all: whole.seen, other: (part ?? whole).seen },
    open,
  };
}

/** The bracket of the optimum that the row stands for, if that takes a search. */
export function bracketOf({ observed }: Scene, { optimum, of }: Row): TctBracket | undefined {
  return optimum && optimum !== "makespan" ? observed[of].optima.bracket(optimum) : undefined;
}

/** Whether the row is only the best schedule found, and not yet known to be optimal. */
export function isOpen(scene: Scene, row: Row): boolean {
  const bracket = bracketOf(scene, row);
  return bracket?.lower.lt(bracket.upper) ?? false;
}
