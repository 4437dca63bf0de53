import type { Problem } from "../../meaning/claims/problem.ts";
import type { View } from "../../meaning/claims/quantities.ts";
import type { JobTimes } from "../../meaning/model/instance.ts";
import { keptFraction } from "../../meaning/model/models.ts";
import { type Grid, Kinds, type Point } from "./grid.ts";
import { FIRST_COMPLETION, IntegerRun, SLOT } from "./integer-run.ts";
import { RuleRun } from "./rule-run.ts";
import { rulesFor } from "./schedulers.ts";

type Job = { -readonly [Field in keyof JobTimes<number>]: number };

/**
 * The quantities of one set of jobs on a grid, in whole numbers. H and SRPT share the work on the first
 * jobs with the set that was loaded before. Any other rule runs afresh, when first asked about.
 */
export class GridView implements View<number> {
  readonly setup: number;
  readonly jobs: Job[];
  private readonly kinds: Kinds;
  /** The same jobs in order of release, and of input among equal releases. */
  private readonly arrivals: Job[];
  /** H and SRPT on no job, on the first arrival, on the first two, and so on. */
  private readonly prefixes: IntegerRun[];
  private readonly whole: IntegerRun;
  private inOrder = true;
  private readonly runs = new Map<string, { run: RuleRun; loads: number }>();
  private loads = 0;

  constructor(
    private readonly problem: Problem,
    grid: Grid,
    size: number,
    private readonly unit: number,
  ) {
    const { num, den } = keptFraction(problem.model).reduced();
    const rules = { kept: { num: Number(num), den: Number(den) }, preemptOnTies: problem.ties === "preempt" };
    this.setup = grid.setup * unit;
    this.kinds = new Kinds(grid, problem.model);
    this.jobs = Array.from({ length: size }, () => ({ release: -1, processing: 0, setup: 0 }));
    this.arrivals = [...this.jobs];
    this.prefixes = Array.from({ length: size + 1 }, () => new IntegerRun(size, rules));
    this.whole = this.prefixes[size];
  }

  /** Takes the jobs of the point that are in the mask. */
  load({ releases, kinds }: Point, mask: number): void {
    const { jobs, arrivals, prefixes, unit } = this;
    let changed = jobs.length;
    let inOrder = true;
    for (let from = 0, to = 0; to < jobs.length; from++) {
      if (((mask >> from) & 1) === 0) continue;
      const job = jobs[to];
      const release = releases[from] * unit;
      const processing = this.kinds.processing(kinds[from]) * unit;
      const setup = this.kinds.setup(kinds[from]) * unit;
      if (job.release !== release || job.processing !== processing || job.setup !== setup) {
        job.release = release;
        job.processing = processing;
        job.setup = setup;
        changed = Math.min(changed, to);
      }
      if (to > 0 && release < jobs[to - 1].release) inOrder = false;
      to++;
    }
    if (changed === jobs.length) return;
    if (!inOrder || !this.inOrder) {
      changed = 0;
      this.sortArrivals();
    }
    this.inOrder = inOrder;
    this.loads++;
    for (let k = changed; k < jobs.length; k++) {
      prefixes[k + 1].arrive(prefixes[k], arrivals[k].release, arrivals[k].setup, arrivals[k].processing);
    }
  }

  /** Whether H met a tie with a running job. */
  get tied(): boolean {
    return this.whole.tied;
  }

  completion(by: string, k: number): number {
    if (by === "H") return this.whole.completion(k);
    if (by === "SRPT") return this.whole.values[FIRST_COMPLETION + this.jobs.length + k];
    return this.runOf(by).completions[k];
  }

  total(by: string): number {
    if (by === "H") return this.whole.values[SLOT["tct.H"]];
    if (by === "SRPT") return this.whole.values[SLOT["tct.SRPT"]];
    return this.runOf(by).completions.reduce((sum, time) => sum + time);
  }

  end(rule: string, job: number): number {
    return this.runOf(rule).ends[this.arrivals.indexOf(this.jobs[job])];
  }

  waste(rule: string): number {
    return rule === "H" ? this.whole.values[SLOT.waste] : this.runOf(rule).waste;
  }

  preemptions(rule: string): number {
    return rule === "H" ? this.whole.values[SLOT.preemptions] : this.runOf(rule).preemptions;
  }

  period(): { X: number; Cl: number } {
    return { X: this.whole.values[SLOT.X], Cl: this.whole.values[SLOT.Cl] };
  }

  private sortArrivals(): void {
    const { jobs, arrivals } = this;
    for (let next = 0; next < jobs.length; next++) {
      let place = next;
      for (; place > 0 && arrivals[place - 1].release > jobs[next].release; place--) {
        arrivals[place] = arrivals[place - 1];
      }
      arrivals[place] = jobs[next];
    }
  }

  private runOf(by: string): RuleRun {
    let known = this.runs.get(by);
    if (!known) {
      known = { run: new RuleRun(rulesFor(this.problem, by)[0], this.problem.model, this.unit), loads: 0 };
      this.runs.set(by, known);
    }
    if (known.loads !== this.loads) known.run.run(this.arrivals, this.setup);
    known.loads = this.loads;
    return known.run;
  }
}
