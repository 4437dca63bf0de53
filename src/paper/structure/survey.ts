import { plural } from "../../kernel/basics/plural.ts";
import type { Case } from "../../meaning/claims/problem.ts";
import type { TieChoice } from "../../meaning/model/algorithm-h.ts";
import { breather } from "../../work/breathe.ts";
import { type Context, type Method, type Outcome, perturbable } from "../statement.ts";
import type { Relations } from "./appendix-a.ts";
import type { Corpus } from "./corpus.ts";
import { isMet } from "./relation.ts";

/** Relations that are checked on the same instances. One pass over the corpus serves them all. */
export class Survey<Subject> {
  private readonly checks: { relations: Relations<Subject>; perturbed: boolean }[] = [];

  constructor(
    /** The rule under which `subjectOf` runs H. */
    private readonly ties: TieChoice,
    private readonly corpusOf: (deep: boolean) => Corpus,
    private readonly subjectOf: (sample: Case, ties: TieChoice) => Subject,
    /** The branches of the argument that a subject reaches. */
    private readonly branchesOf: (subject: Subject) => Iterable<string> = () => [],
  ) {}

  /** Registers a relation. Without a `control` it is one that is expected to fail. */
  method(relations: Relations<Subject>, control?: string): Method {
    const first = this.checks.push({ relations, perturbed: false }, { relations, perturbed: true }) - 2;
    const run = async (context: Context, perturbed: boolean): Promise<Outcome> =>
      (await context.once(this.pass))[first + Number(perturbed)];
    const method: Method = control
      ? perturbable("enumeration", control, run)
      : { engine: "enumeration", run: (context) => run(context, false) };
    return { ...method, ties: this.ties };
  }

  private readonly pass = async ({ deep, signal }: Context): Promise<Outcome[]> => {
    const corpus = this.corpusOf(deep);
    const breathe = breather(signal);
    const failures: (Pick<Outcome, "reason" | "counterexample"> | undefined)[] = [];
    const applicable = this.checks.map(() => 0);
    const branches = new Map<string, number>();

    for (const source of ["enumerated", "aimed"] as const) {
      for (const sample of corpus[source]()) {
        await breathe();
        const subject = this.subjectOf(sample, this.ties);
        for (const branch of new Set(this.branchesOf(subject))) {
          branches.set(`${branch} (${source})`, 1 + (branches.get(`${branch} (${source})`) ?? 0));
        }
        this.checks.forEach(({ relations, perturbed }, index) => {
          const instances = failures[index] ? [] : relations(subject, perturbed);
          if (instances.length > 0) applicable[index]++;
          const broken = instances.find((relation) => !isMet(relation));
          if (broken) {
            failures[index] = {
              reason: `${broken.at} needs ${broken.left} ${broken.is} ${broken.right}`,
              counterexample: sample,
            };
          }
        });
      }
    }

    const coverage = branches.size > 0 ? Object.fromEntries([...branches].sort()) : undefined;
    return this.checks.map((_, index): Outcome => {
      const scope = `${corpus.description}; it applies in ${plural(applicable[index], "case")}`;
      if (failures[index]) return { verdict: "refuted", scope: corpus.description, ...failures[index] };
      return applicable[index] > 0
        ? { verdict: "holds", scope, brief: corpus.brief, coverage }
        : { verdict: "unknown", scope, reason: "no instance reached it" };
    });
  };
}
