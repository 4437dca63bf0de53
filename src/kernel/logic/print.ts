import { Exact } from "../numbers/exact.ts";
import type { Meaning, Printable } from "./definition.ts";
import { type Formula, not } from "./formula.ts";
import type { Linear } from "./linear.ts";

/** The script as standard SMT-LIB 2.6, ending in `(check-sat)`. */
export function printScript(script: Printable): string {
  return [
    ...script.heading.map(comment),
    "(set-logic QF_LRA)",
    ...script
      .used()
      .map(([name, meaning]) =>
        meaning.kind === "choice" && script.choicesAsClauses
          ? printClauses(name, meaning)
          : printMeaning(name, meaning),
      ),
    ...script.assertions.flatMap((assertion) => [
      ...(assertion.comment ? [comment(assertion.comment)] : []),
      `(assert ${printFormula(assertion.formula)})`,
    ]),
    "(check-sat)\n",
  ].join("\n");
}

/** A comment ends at a line break, so a user's text must bring none. */
function comment(text: string): string {
  return `; ${text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ")}`;
}

function printMeaning(name: string, meaning: Meaning): string {
  switch (meaning.kind) {
    case "real":
      return `(declare-const ${name} Real)`;
    case "flag":
      return `(declare-const ${name} Bool)`;
    default:
      return `(define-fun ${name} () ${meaning.kind === "formula" ? "Bool" : "Real"} ${printDefinition(meaning)})`;
  }
}

/** A choice as an unknown that its condition pins to one branch or the other. */
function printClauses(name: string, { condition, yes, no }: Extract<Meaning, { kind: "choice" }>): string {
  const pinned = (unless: Formula, value: Linear): string[] =>
    ["<=", ">="].map(
      (relation) => `(or ${printFormula(unless)} (${relation} ${name} ${printLinear(value)}))`,
    );
  const clauses = [...pinned(not(condition), yes), ...pinned(condition, no)];
  return `(declare-const ${name} Real) (assert (and ${clauses.join(" ")}))`;
}

export function printDefinition(meaning: Extract<Meaning, { kind: "formula" | "choice" }>): string {
  if (meaning.kind === "formula") return printFormula(meaning.formula);
  return `(ite ${printFormula(meaning.condition)} ${printLinear(meaning.yes)} ${printLinear(meaning.no)})`;
}

export function printFormula(formula: Formula): string {
  switch (formula.kind) {
    case "inequality": {
      const [high, low] = sides(formula.slack);
      return `(${formula.strict ? "<" : "<="} ${sum(low)} ${sum(high)})`;
    }
    case "flag":
      return formula.name;
    case "not":
      return `(not ${printFormula(formula.part)})`;
    case "and":
    case "or":
      if (formula.parts.length === 0) return formula.kind === "and" ? "true" : "false";
      return `(${formula.kind} ${formula.parts.map(printFormula).join(" ")})`;
  }
}

export function printLinear(linear: Linear): string {
  const [added, taken] = sides(linear);
  if (taken.length === 0) return sum(added);
  return added.length === 0 ? `(- ${sum(taken)})` : `(- ${sum(added)} ${taken.join(" ")})`;
}

/** The positive terms, and the negative ones without their sign. */
function sides({ constant, terms }: Linear): [string[], string[]] {
  const side = (sign: number): string[] => [
    ...[...terms].flatMap(([name, factor]) => {
      if (factor.sign !== sign) return [];
      return factor.eq(Exact.of(sign)) ? name : `(* ${magnitude(factor)} ${name})`;
    }),
    ...(constant.sign === sign ? [magnitude(constant)] : []),
  ];
  return [side(1), side(-1)];
}

function sum(terms: readonly string[]): string {
  return terms.length > 1 ? `(+ ${terms.join(" ")})` : (terms[0] ?? "0");
}

function magnitude(value: Exact): string {
  if (value.eps !== 0n) throw new Error("ε cannot be written in SMT-LIB");
  const { num, den } = value.max(value.negated()).reduced();
  return den === 1n ? `${num}` : `(/ ${num} ${den})`;
}
