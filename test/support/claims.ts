import fc from "fast-check";
import { anyRule } from "./rules.ts";

const words = (arbitraries) =>
  fc
    .tuple(...arbitraries.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((parts) => parts.join(""));

/**
 * Statements that use every form of the claim language, about these rules. `optima` are the totals
 * that may be named, and `other` is the name of a subset or variant, if the claim will open with one.
 */
export function anyStatement({ model, rules = ["H"], optima = ["OPT", "NOPT", "SRPT"], other } = {}) {
  const rule = fc.constantFrom(...rules);
  const schedule = fc.constantFrom(...rules, ...rules, ...optima);
  const set = other ? fc.constantFrom("", `[${other}]`) : fc.constant("");

  function quantity(bound) {
    const position = fc.constantFrom("1", "2", "n", "n - 1", ...(bound.k ? ["k", "k", "k", "k + 1"] : []));
    const ofJob = [words([fc.constantFrom("r", "p", "s"), set, "(j)"]), words(["end(", rule, set, ", j)"])];
    return fc.oneof(
      words([fc.constantFrom("makespan", "tct", "flow"), "(", schedule, set, ")"]),
      words(["C(", schedule, set, ", ", position, ")"]),
      words([fc.constantFrom("waste", "preemptions"), "(", rule, set, ")"]),
      words([
        fc.constantFrom("P", "pmin", "pmax", "rmax", "n", ...(model === "job-setups" ? [] : ["s"])),
        set,
      ]),
      fc.constantFrom("0", "1", "4"),
      ...(bound.j ? [...ofJob, ...ofJob] : []),
    );
  }

  function sum(bound) {
    const term = words([fc.constantFrom("", "", "2 * ", "3/2 * "), quantity(bound)]);
    return fc.oneof(
      { weight: 3, arbitrary: term },
      { weight: 2, arbitrary: words([term, fc.constantFrom(" + ", " + ", " - "), term]) },
      { weight: 1, arbitrary: words([fc.constantFrom("min(", "max(", "-max("), term, ", ", term, ")"]) },
      { weight: 1, arbitrary: words([term, " + (n - 1) * ", fc.constantFrom("pmax", "waste", "rmax")]) },
    );
  }

  function statement(depth, bound) {
    const relation = fc.constantFrom(" <= ", " <= ", " <= ", " < ", " >= ", " > ", " = ", " != ");
    const comparison = words([sum(bound), relation, sum(bound)]);
    if (depth === 0) return comparison;
    const inner = statement(depth - 1, bound);
    const quantified = (name, openings) =>
      bound[name]
        ? []
        : [words([fc.constantFrom(...openings), statement(depth - 1, { ...bound, [name]: true })])];
    return fc.oneof(
      comparison,
      words(["(", inner, fc.constantFrom(") and (", ") or (", ") implies ("), inner, ")"]),
      words(["not (", inner, ")"]),
      ...quantified("k", ["for all k: ", "for some k: "]),
      ...quantified("j", ["for all jobs j: ", "for some job j: "]),
    );
  }
  return statement(2, {});
}

/** A generated claim about a generated rule R and H, as options for `problemFrom`. */
export function anyProblem(model, optima, tieRules = ["keep", "preempt"]) {
  return fc.constantFrom(undefined, "subsets", "shorter", "earlier").chain((kind) =>
    fc
      .tuple(
        anyStatement({ ...model, rules: ["R", "R", "H"], optima, other: kind && "V" }),
        fc.boolean().chain((scaleFree) => anyRule(model, { scaleFree })),
        fc.constantFrom(...tieRules),
      )
      .map(([body, rules, ties]) => ({
        ...model,
        claim: kind ? `for all ${kind} V: ${body}` : body,
        rules,
        ties,
      })),
  );
}
