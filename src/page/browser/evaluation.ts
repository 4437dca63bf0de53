import { Exact } from "../../kernel/numbers/exact.ts";
import { atomsOf, type Ground, ground, groundComparison } from "../../meaning/claims/ground.ts";
import { probesOf } from "../../meaning/claims/premises.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import type { Bindings, Frame } from "../../meaning/claims/sides.ts";
import { type Comparison, partsOf, type Statement } from "../../meaning/claims/syntax.ts";
import { failedAtoms, type Observations, rangeOf, truthOf } from "../../search/replay/judge.ts";
import type { Range } from "../../search/replay/observe.ts";
import { parseOwn } from "./texts.ts";

/**
 * "undecided": it turns on an optimum that is only bracketed. "undefined": it names a missing completion.
 * "vacuous": it is not false, but a premise is not met.
 */
export type Truth = "true" | "false" | "undecided" | "undefined" | "vacuous";

/** One comparison at one value of the claim's bound names. */
export interface Line {
  readonly comparison: Comparison;
  readonly bindings: Bindings;
  readonly truth: Truth;
  readonly sides?: readonly [left: Range, right: Range];
  /** Whether it is among the reasons why the claim is false. */
  readonly blamed: boolean;
}

export interface Evaluation {
  readonly truth: Truth;
  /** Why it is vacuous. */
  readonly unmet?: readonly string[];
  readonly lines: readonly Line[];
}

/** Grounds a claim once at a size, and gives the function that judges it on any runs of that size. */
export function evaluatorOf(problem: Problem, frame: Frame): (observed: Observations) => Evaluation {
  const { claim } = problem;
  const denials = probesOf(claim).map((probe) => ({
    ...probe,
    formula: ground(parseOwn(probe.claim, problem), frame),
  }));
  const [notFalse, isTrue] = [ground(claim, frame), ground(claim, frame, "true")];
  const comparisons = unfolded(claim.body, frame, {});
  return (observed) => {
    const verdict = truthOf(notFalse, observed);
    const failed = verdict === false ? failedAtoms(notFalse, observed) : [];
    const blamed = new Set(failed.map(({ origin }) => origin.text + JSON.stringify(origin.bindings)));
    const lines = comparisons.map(({ comparison, bindings, formula }): Line => {
      if (!formula) return { comparison, bindings, truth: "undefined", blamed: false };
      const [{ origin }] = atomsOf(formula);
      return {
        comparison,
        bindings,
        truth: named(truthOf(formula, observed)),
        sides: [rangeOf(origin.left, observed), rangeOf(origin.right, observed)],
        blamed: blamed.has(comparison.text + JSON.stringify(bindings)),
      };
    });
    if (verdict !== true) return { truth: named(verdict), lines };
    const strictly = truthOf(isTrue, observed);
    if (strictly !== true) return { truth: strictly === false ? "undefined" : "undecided", lines };
    // A premise that turns on a bracket may yet be unmet.
    const denied = denials.map(({ formula }) => truthOf(formula, observed));
    const unmet = denials.filter((_, index) => denied[index]).map(({ here }) => here);
    if (unmet.length > 0) return { truth: "vacuous", unmet, lines };
    return { truth: denied.includes(undefined) ? "undecided" : "true", lines };
  };
}

function named(truth: boolean | undefined): Truth {
  return truth === undefined ? "undecided" : `${truth}`;
}

function unfolded(
  statement: Statement,
  frame: Frame,
  bindings: Bindings,
): { comparison: Comparison; bindings: Bindings; formula?: Ground }[] {
  if (statement.kind === "compare") {
    return [
      { comparison: statement, bindings, formula: groundComparison(statement, false, frame, bindings) },
    ];
  }
  if (!("over" in statement)) return partsOf(statement).flatMap((part) => unfolded(part, frame, bindings));
  return Array.from({ length: frame.jobs }, (_, k) =>
    unfolded(statement.body, frame, { ...bindings, [statement.name]: k + 1 }),
  ).flat();
}

/** At most `count` lines, in their own order: those to blame, and then those whose sides are closest. */
export function mostTelling(lines: readonly Line[], count: number): readonly Line[] {
  if (lines.length <= count) return lines;
  const gaps = lines.flatMap((line) => {
    const gap = line.sides?.[0].lower.minus(line.sides[1].lower);
    return gap ? { line, gap: line.blamed ? Exact.of(-1) : gap.max(gap.negated()) } : [];
  });
  const closest = gaps.sort((a, b) => a.gap.compare(b.gap)).slice(0, count);
  const chosen = new Set(closest.map(({ line }) => line));
  return lines.filter((line) => chosen.has(line));
}
