import type { Calculator } from "./calculator.ts";
import { isMet, type PaperRelation, type Relations } from "./relation.ts";

/** One of the paper's relations, or its false neighbour. */
export interface Wanted {
  readonly name: string;
  readonly perturbed: boolean;
}

/** Visits each result that a computation can have. Exact numbers give one, and linear forms one for each case. */
export type EachResult = <T>(compute: () => T, visit: (result: T) => void) => void;

/** The one result of a computation on numbers that are known. */
export const onlyResult: EachResult = (compute, visit) => visit(compute());

/** Evaluates the wanted relations on the subjects that a walk comes to, and counts what it has seen. */
export class Inspector<N> {
  /** For each wanted relation, how often it had something to say. */
  readonly applied: number[];
  /** How often each branch of the paper's argument was reached. */
  readonly branches: Record<string, number> = {};
  private readonly settled: boolean[] = [];

  constructor(
    readonly numbers: Calculator<N>,
    readonly each: EachResult,
    private readonly wanted: readonly Wanted[],
    /** Hears that a wanted relation is broken, and says whether that settles it. */
    private readonly onBroken: (index: number, relation: PaperRelation<N>) => boolean,
  ) {
    this.applied = wanted.map(() => 0);
  }

  /** Each relation is a computation of its own, so the cases that one splits off do not multiply another's. */
  inspect<Subject>(
    subjectOf: () => Subject | undefined,
    table: Readonly<Record<string, Relations<Subject, N> | undefined>>,
    branchesOf?: (subject: Subject) => Iterable<string>,
  ): void {
    if (!this.wanted.some(({ name }) => table[name])) return;
    this.each(subjectOf, (subject) => {
      if (subject === undefined) return;
      if (branchesOf) this.count(() => [...branchesOf(subject)]);
      this.wanted.forEach(({ name, perturbed }, index) => {
        const relationsOf = table[name];
        if (relationsOf && !this.settled[index]) this.evaluate(index, () => relationsOf(subject, perturbed));
      });
    });
  }

  private count(branchesOf: () => readonly string[]): void {
    this.each(branchesOf, (branches) => {
      for (const branch of branches) this.branches[branch] = 1 + (this.branches[branch] ?? 0);
    });
  }

  private evaluate(index: number, relationsOf: () => readonly PaperRelation<N>[]): void {
    this.each(
      () => {
        const relations = relationsOf();
        return { applies: relations.length > 0, broken: relations.find((one) => !isMet(one, this.numbers)) };
      },
      ({ applies, broken }) => {
        if (applies) this.applied[index]++;
        if (broken) this.settled[index] ||= this.onBroken(index, broken);
      },
    );
  }
}
