import { and, eq, type Formula, implies, le, lt, not, or, TRUE } from "../../logic/formula.ts";
import { Linear } from "../../logic/linear.ts";
import { Script } from "../../logic/script.ts";
import { type SolverOptions, solve } from "../../logic/solver.ts";
import { Valuation } from "../../logic/valuation.ts";
import { Exact } from "../../model/exact.ts";
import type { Piece, Schedule } from "../../model/schedule.ts";
import { type Reduction, validatedTotal } from "./construction.ts";

const { ZERO } = Linear;

export function constant(value: bigint): Linear {
  return Linear.of(Exact.of(value));
}

/**
 * Every schedule that meets conditions C1 to C3 and has a total within the threshold, for the solver. It knows
 * nothing of NMTS. Each group of unit jobs runs unbroken, after a real delay, and so cuts time into
 * m + 1 windows. X-jobs may be split among the windows at will, and the machine may idle. Two pieces of a
 * job in one window could be joined at no loss, and a window does best to complete its jobs shortest first.
 */
export class Schedules {
  readonly script = new Script();
  /** The paper's ε_j. */
  readonly delays: readonly Linear[];
  /** The paper's δ_2, or less: the X-jobs' least total for these pieces. */
  readonly xTotal: Linear;
  /** The paper's θ, or more: the X-jobs that complete in a window which ends after R_m + 2L. */
  readonly late: Linear;
  private readonly starts: readonly Linear[];
  /** For each X-job and window: the time that it takes there, and whether it completes there. */
  private readonly loads: readonly Linear[][];
  private readonly endsIn: readonly Formula[][];

  constructor(
    readonly reduction: Reduction,
    threshold: bigint = reduction.threshold,
  ) {
    const { script } = this;
    const { m, L, releases, sizes } = reduction;
    this.delays = releases.map((_, j) => script.real(`delay${j + 1}`));
    this.starts = releases.map((release, j) => this.delays[j].plus(constant(release)));
    const opens = [ZERO, ...this.starts.map((start) => start.plus(constant(2n * L)))];
    this.loads = sizes.map((_, i) => opens.map((_, w) => script.real(`load${i + 1}_${w + 1}`)));
    this.endsIn = sizes.map((_, i) => opens.map((_, w) => script.flag(`ends${i + 1}_${w + 1}`)));

    this.starts.forEach((start, w) => {
      script.assert(
        and(
          le(ZERO, this.delays[w]),
          le(opens[w].plus(Linear.sum(this.loads.map((load) => load[w]))), start),
        ),
      );
    });
    const parts = sizes.map((size, i) => {
      const [loads, endsIn] = [this.loads[i], this.endsIn[i]];
      const work = loads.map((load, w) => script.max(`work${i + 1}_${w + 1}`, load.plus(-1), ZERO));
      script.assert(
        and(or(...endsIn), eq(Linear.sum(work), constant(size - 1n)), ...loads.map((load) => le(ZERO, load))),
      );
      endsIn.forEach((ends, w) => {
        script.assert(
          implies(ends, and(lt(Linear.of(1), loads[w]), ...loads.slice(w + 1).map((load) => le(load, ZERO)))),
        );
      });
      const atEnd = (name: string, values: readonly Linear[]): Linear =>
        values.reduceRight((rest, value, w) =>
          script.choose(`${name}${i + 1}_${w + 1}`, endsIn[w], value, rest),
        );
      return { open: atEnd("open", opens), last: atEnd("last", loads) };
    });
    const waits = parts.flatMap((one, i) =>
      parts.slice(0, i).map((other, k) => {
        const together = or(...opens.map((_, w) => and(this.endsIn[i][w], this.endsIn[k][w])));
        const wait = script.real(`wait${i + 1}_${k + 1}`);
        script.assert(and(le(ZERO, wait), or(not(together), le(one.last, wait), le(other.last, wait))));
        return wait;
      }),
    );
    this.xTotal = Linear.sum([...parts.map(({ open, last }) => open.plus(last)), ...waits]);

    const deadline = constant(releases[m - 1] + 2n * L);
    this.late = this.count("late", (w) => (w === m ? TRUE : lt(deadline, this.starts[w])));
    const unitTotal = Linear.sum(this.starts.map((start) => start.plus(constant(L + 1n)).times(Exact.of(L))));
    script.assert(le(unitTotal.plus(this.xTotal), constant(threshold)));
  }

  /** How many X-jobs complete in the windows that `chosen` picks. */
  count(name: string, chosen: (window: number) => Formula): Linear {
    const jobs = this.endsIn.map((endsIn) => or(...endsIn.map((ends, w) => and(ends, chosen(w)))));
    return Linear.sum(
      jobs.map((counts, i) => this.script.choose(`${name}${i + 1}`, counts, Linear.of(1), ZERO)),
    );
  }

  /** A validated schedule that meets the condition, with its total and its delays, if there is one. */
  async find(
    condition: Formula,
    options: SolverOptions,
  ): Promise<{ total: Exact; delays: Exact[] } | undefined> {
    const assignment = await solve(this.script.with(condition), options);
    if (!assignment) return undefined;
    const valuation = new Valuation(this.script, assignment);
    const total = validatedTotal(this.reduction, this.scheduleOf(valuation));
    return { total, delays: this.delays.map((delay) => valuation.value(delay)) };
  }

  private scheduleOf(valuation: Valuation): Schedule {
    const { m, L } = this.reduction;
    const pieces: Piece[] = [];
    const add = (job: number, length: Exact, start = pieces.at(-1)?.end ?? Exact.ZERO): void => {
      pieces.push({ job, start, setupEnd: start.plus(Exact.ONE), end: start.plus(length) });
    };
    for (let w = 0; w <= m; w++) {
      const here = this.loads.map((loads, job) => ({
        job,
        load: valuation.value(loads[w]),
        ends: valuation.truth(this.endsIn[job][w]),
      }));
      here.sort((a, b) => Number(b.ends) - Number(a.ends) || a.load.compare(b.load));
      for (const { job, load } of here) if (Exact.ONE.lt(load)) add(job, load);
      if (w < m) add(2 * m + w, Exact.of(2n * L), valuation.value(this.starts[w]));
    }
    return pieces;
  }
}
