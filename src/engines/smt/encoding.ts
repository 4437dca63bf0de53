import { InputError } from "../../basics/errors.ts";
import type { Ground } from "../../claims/ground.ts";
import type { Case, Problem } from "../../claims/problem.ts";
import { type JobSet, type Quantity, quantityIn, type View } from "../../claims/quantities.ts";
import type { Sum } from "../../claims/sides.ts";
import { symbolic } from "../../logic/arithmetic.ts";
import { and, type Formula, inequality, le, or } from "../../logic/formula.ts";
import { Linear } from "../../logic/linear.ts";
import type { Script } from "../../logic/script.ts";
import { type Instance, instanceOf } from "../../model/instance.ts";
import type { Exact } from "../../numbers/exact.ts";
import { encodeRecurrence, encodeSrpt, type Stage } from "./recurrence.ts";
import { encodeRival } from "./rival.ts";
import type { SymbolicJob, SymbolicRun } from "./symbolic.ts";
import { encodeUnrolled } from "./unrolling.ts";

export interface EncodingOptions {
  readonly jobs: number;
  /** The setup time, if it is fixed. */
  readonly setup?: number;
  /** Whether the first release is fixed at 0. */
  readonly fromZero?: boolean;
  readonly subset?: readonly number[];
  /** Whether `tct(OPT)` is a real schedule's, and not the SRPT bound. */
  readonly rival?: boolean;
  /** Whether to unroll events even where the recurrence applies. */
  readonly unrolled?: boolean;
}

/** An instance of unknown reals, sorted by release, and every quantity of a claim as a term over them. */
export class Encoding {
  readonly setup: Linear;
  readonly jobs: readonly SymbolicJob[];
  readonly sets: Readonly<Record<JobSet, EncodedSet>>;

  constructor(
    readonly script: Script,
    private readonly problem: Problem,
    options: EncodingOptions,
  ) {
    const { ownSetups } = problem.model;
    const fixed = ownSetups ? 0 : options.setup;
    this.setup = fixed === undefined ? script.real("s") : Linear.of(fixed);
    const jobs: SymbolicJob[] = [];
    for (let number = 1; number <= options.jobs; number++) {
      const release = number === 1 && options.fromZero ? Linear.ZERO : script.real(`r${number}`);
      const setup = ownSetups ? script.real(`s${number}`) : this.setup;
      const size = script.real(`a${number}`);
      script.assert(
        and(le(jobs.at(-1)?.release ?? Linear.ZERO, release), le(Linear.ZERO, setup), le(setup, size)),
        `Job ${number}: its release r, and its size a = setup + processing.`,
      );
      jobs.push({ number, release, setup, size });
    }
    this.jobs = jobs;
    const all = new EncodedSet(script, "", jobs, problem, options);
    const chosen = options.subset?.map((job) => jobs[job]);
    this.sets = { all, other: chosen ? new EncodedSet(script, "sub_", chosen, problem, options) : all };
  }

  sum({ constant, terms }: Sum): Linear {
    const parts = terms.map(([factor, quantity]) => this.sets[quantity.of].term(quantity).times(factor));
    return Linear.sum([Linear.of(constant), ...parts]);
  }

  formula(ground: Ground): Formula {
    if (ground.kind === "atom") return inequality(this.sum(ground.slack), ground.strict);
    return (ground.kind === "and" ? and : or)(...ground.parts.map((part) => this.formula(part)));
  }

  caseOf(value: (term: Linear) => Exact, subset?: readonly number[]): Case {
    return { instance: this.instance(value), subset };
  }

  instance(value: (term: Linear) => Exact): Instance {
    const rows = this.jobs.map(
      ({ release, size, setup }) => [value(release), value(size.minus(setup)), value(setup)] as const,
    );
    return instanceOf(value(this.setup), rows, this.problem.model);
  }
}

/** The schedules of one set of jobs. */
class EncodedSet {
  /** H after each arrival. Empty if H is unrolled instead. */
  readonly stages: readonly Stage[];
  /** SRPT's completions after each arrival. */
  readonly srpt: readonly Linear[][];
  private readonly run: SymbolicRun;
  private optimum?: Linear;

  constructor(
    private readonly script: Script,
    private readonly tag: string,
    private readonly jobs: readonly SymbolicJob[],
    private readonly problem: Problem,
    private readonly options: EncodingOptions,
  ) {
    const { model, ties } = problem;
    this.stages =
      model.name === "setup" && !options.unrolled ? encodeRecurrence(script, `${tag}h`, jobs, ties) : [];
    this.run = this.stages.at(-1) ?? encodeUnrolled(script, `${tag}h`, jobs, ties, model);
    this.srpt = encodeSrpt(script, `${tag}srpt`, jobs);
  }

  term(quantity: Omit<Quantity, "of">): Linear {
    const { jobs } = this;
    const srpt = this.srpt[jobs.length - 1];
    const uncovered = (what: string): never => {
      throw new InputError(`--engine smt does not cover ${what}`);
    };
    const runOf = (by: string): SymbolicRun => (by === "H" ? this.run : uncovered(by));
    const view: View<Linear> = {
      setup: jobs[0].setup,
      jobs: jobs.map(({ release, size, setup }) => ({ release, setup, processing: size.minus(setup) })),
      completion: (by, k) => (by === "SRPT" ? srpt : runOf(by).completions)[k],
      total: (by) => {
        if (by !== "SRPT" && by !== "OPT") return runOf(by).tct;
        if (by === "SRPT" || !this.options.rival) return Linear.sum(srpt);
        this.optimum ??= encodeRival(this.script, `${this.tag}opt`, jobs, this.problem.model);
        return this.optimum;
      },
      end: () => uncovered("end"),
      waste: (by) => runOf(by).waste,
      preemptions: (by) => runOf(by).preemptions,
      period: () => this.stages[jobs.length - 1],
    };
    return quantityIn(quantity, view, symbolic(this.script, `${this.tag}claim`));
  }
}
