import type { Exact } from "../../kernel/numbers/exact.ts";
import type { Condition } from "../../meaning/language/conditions.ts";
import type { Reading, Rule, Term } from "../../meaning/rules/syntax.ts";

/** The rule that does to an instance scaled by `unit` what this rule does to the instance. Its text is not updated. */
export function inUnit(rule: Rule, unit: Exact): Rule {
  const term = ({ constant, terms }: Term): Term => ({
    constant: constant.times(unit),
    terms: terms.map(([factor, reading]) => [reading.time ? factor : factor.times(unit), reading]),
  });
  function condition(part: Condition<Reading>): Condition<Reading> {
    switch (part.kind) {
      case "compare":
        return { ...part, left: term(part.left), right: term(part.right) };
      case "and":
      case "or":
        return { ...part, parts: part.parts.map(condition) };
      case "not":
        return { ...part, part: condition(part.part) };
      case "implies":
        return { ...part, premise: condition(part.premise), conclusion: condition(part.conclusion) };
    }
  }
  return {
    ...rule,
    order: rule.order.map(term),
    preempt: condition(rule.preempt),
    wait: rule.wait && term(rule.wait),
  };
}
