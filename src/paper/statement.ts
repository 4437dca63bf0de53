import type { Counterexample } from "../check/counterexample.ts";
import type { Verdict } from "../check/verdict.ts";
import type { Scenario } from "../formats/instance-file.ts";
import type { TieRule } from "../meaning/model/ties.ts";
import type { SolverOptions } from "../search/solver/solver.ts";

/** What one method showed. */
export interface Outcome {
  readonly verdict: Verdict;
  readonly scope: string;
  /** A long scope in at most 45 characters, for the ledger's table. It must not claim more than `scope`. */
  readonly brief?: string;
  /** Why the verdict is `unknown`, or what the counterexample breaks. */
  readonly reason?: string;
  readonly counterexample?: Scenario | Counterexample;
  /** How many cases reached each branch of the argument. */
  readonly coverage?: Readonly<Record<string, number>>;
}

export interface Context extends SolverOptions {
  readonly deep: boolean;
  readonly workers?: number;
  /** Does the work the first time that a key is asked for, so that rows can share it. */
  once<T>(key: Shared<T>): Promise<T>;
}

export type Shared<T> = (context: Context) => Promise<T>;

/** One way to check a statement. */
export interface Method {
  readonly engine: string;
  /** How H breaks ties in this check. A check that does not involve H has none. */
  readonly ties?: TieRule;
  run(context: Context): Promise<Outcome>;
  /** A nearby false statement. The method's `holds` counts only if the same code rejects this. */
  readonly control?: { readonly statement: string; run(context: Context): Promise<Outcome> };
  /** The arguments of a `schedproof` command that runs this method alone, if one does. */
  command?(context: Context): string;
}

/** A row of the ledger. */
export interface PaperStatement {
  readonly id: string;
  readonly place: string;
  /** In our own words. */
  readonly statement: string;
  /** Set where a reading of the paper is known to be false. */
  readonly erratum?: true;
  /** Set on a row that `verify` runs only under `--deep`, or when it is asked for by name. */
  readonly deepOnly?: true;
  readonly note?: string;
  readonly methods: readonly Method[];
}

/** A method whose control is the same check with `perturbed` set. */
export function perturbable(
  engine: string,
  control: string,
  run: (context: Context, perturbed: boolean) => Promise<Outcome>,
): Method {
  return {
    engine,
    run: (context) => run(context, false),
    control: { statement: control, run: (context) => run(context, true) },
  };
}

/** The method, with a short form of its scope. */
export function inBrief(method: Method, brief: (context: Context) => string): Method {
  return { ...method, run: async (context) => ({ ...(await method.run(context)), brief: brief(context) }) };
}

/** The method, for several rows to share. */
export function runOnce({ run, control, ...method }: Method): Method {
  return {
    ...method,
    run: (context) => context.once(run),
    control: control && { ...control, run: (context) => context.once(control.run) },
  };
}

/** The check of a `stronger` statement, as evidence for one that follows. Its failure refutes nothing. */
export function implied(method: Method, stronger: string): Method {
  return {
    ...method,
    async run(context) {
      const { verdict, scope, reason = `${stronger} fails` } = await method.run(context);
      if (verdict !== "holds") return { verdict: "unknown", scope, reason };
      return { verdict, scope: `${scope}, for ${stronger}, which implies it` };
    },
  };
}

/** The outcome of a check that names what failed, if anything did. */
export function outcomeOf(scope: string, failure: string | undefined): Outcome {
  return failure === undefined ? { verdict: "holds", scope } : { verdict: "refuted", scope, reason: failure };
}
