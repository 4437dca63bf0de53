import type { Claim, Expression, Statement } from "./syntax.ts";

/** A way for a claim to hold without saying anything. */
export interface Probe {
  /** A claim that holds exactly when the condition is never met. */
  readonly claim: string;
  /** What its holding means, for the user. */
  readonly meaning: string;
}

/** One probe for each premise, and for each comparison whose completions may never exist. */
export function probesOf(claim: Claim): Probe[] {
  return within(claim.subset ? `for all subsets ${claim.subset}: ` : "", probe(claim.body));
}

function probe(statement: Statement): Probe[] {
  switch (statement.kind) {
    case "compare": {
      const { text, left, right } = statement;
      const meaning = `no instance within the bounds has the completions that "${text}" names`;
      return [left, right].some(mayBeMissing) ? [{ claim: `${text} and not ${text}`, meaning }] : [];
    }
    case "and":
    case "or":
      return statement.parts.flatMap(probe);
    case "not":
      return statement.part.kind === "compare" ? probe(statement.part) : [];
    case "forall":
      return within(`for all ${statement.name}: `, probe(statement.body));
    case "implies": {
      const meaning = `the premise "${statement.text}" is never met within the bounds`;
      const inner = within(`(${statement.text}) implies `, probe(statement.conclusion));
      return [{ claim: `not (${statement.text})`, meaning }, ...inner];
    }
  }
}

function within(context: string, probes: readonly Probe[]): Probe[] {
  return probes.map(({ claim, meaning }) => ({ claim: context + claim, meaning }));
}

/** Positions n and k always exist; others need enough jobs. */
function mayBeMissing({ terms }: Expression): boolean {
  return terms.some(([, unknown]) => {
    const index = unknown.kind === "measure" ? unknown.index : undefined;
    return index && (index.constant.sign !== 0 || index.terms.length !== 1 || index.terms[0][0].num !== 1n);
  });
}
