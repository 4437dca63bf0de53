import { type Formula, not } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import type { Script } from "../../kernel/logic/script.ts";
import { type Assignment, Valuation } from "../solver/valuation.ts";
import type { Wall } from "./projection.ts";

/** A cone around a solution of the script, in which the same parts of each assertion are true. */
export function cellAround(script: Script, solution: Assignment): Wall[] {
  const valuation = new Valuation(script, solution);
  const conditions = script
    .used()
    .flatMap(([, meaning]) => (meaning.kind === "choice" ? meaning.condition : []));

  function wallsOf(formula: Formula): Wall[] {
    if (formula.kind === "flag") return [];
    if (formula.kind === "not") return wallsOf(formula.part);
    if (formula.kind === "inequality") {
      if (!valuation.truth(formula)) return wallsOf(not(formula));
      return [{ slack: homogeneous(valuation.expand(formula.slack)), strict: formula.strict }];
    }
    const decisive = formula.parts.find((part) => valuation.truth(part) === (formula.kind === "or"));
    return (decisive ? [decisive] : formula.parts).flatMap(wallsOf);
  }
  return [...script.assertions.map(({ formula }) => formula), ...conditions].flatMap(wallsOf);
}

/** A ratio does not depend on the unit of time, so a constant in a rule is one more unknown. */
function homogeneous(slack: Linear): Linear {
  return slack.minus(Linear.of(slack.constant)).plus(Linear.variable("unit").times(slack.constant));
}
