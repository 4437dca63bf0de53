import { Heap } from "../../kernel/basics/heap.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import { type Problem, ruleOf } from "../../meaning/claims/problem.ts";
import type { JobTimes, View } from "../../meaning/claims/quantities.ts";
import { type Meaning, meaningOf } from "../../meaning/rules/meaning.ts";
import { parseRules } from "../../meaning/rules/parse.ts";
import type { Deciding } from "./deciding.ts";
import { Machine, type Stay } from "./machine.ts";

const [KEEPING, PREEMPTING] = parseRules("rule A: preempt when gain > 0\nrule B: preempt when gain >= 0");

/** The meanings of a problem's rules in one arithmetic, each prepared once. */
export type Meanings<N, B = boolean> = (name: string, preemptsOnTies: boolean) => Meaning<N, B, number>;

export function meaningsIn<N, B>(problem: Problem, numbers: Deciding<N, B>): Meanings<N, B> {
  const known = new Map<object, Meaning<N, B, number>>();
  return (name, preemptsOnTies) => {
    const rule = name === "H" ? (preemptsOnTies ? PREEMPTING : KEEPING) : ruleOf(problem, name);
    const meaning = known.get(rule) ?? meaningOf(rule, problem.model, numbers);
    known.set(rule, meaning);
    return meaning;
  };
}

/** The quantities of one set of jobs in any arithmetic that decides. `rival` stands in for the optima. */
export class RunView<N, B = boolean> implements View<N> {
  private readonly runs = new Map<string, Stay<N>[]>();
  private readonly times = new Map<string, N[]>();
  private order?: number[];

  constructor(
    private readonly numbers: Deciding<N, B>,
    readonly setup: N,
    readonly jobs: readonly JobTimes<N>[],
    private readonly meaning: (rule: string) => Meaning<N, B, number>,
    private readonly rival: (by: "OPT" | "NOPT") => N,
  ) {}

  /** By release, and in input order among equals. */
  get arrivals(): readonly number[] {
    const { jobs, numbers } = this;
    this.order ??= [...jobs.keys()].sort((a, b) =>
      numbers.decide(numbers.below(jobs[a].release, jobs[b].release, a > b)) ? -1 : 1,
    );
    return this.order;
  }

  run(meaning: Meaning<N, B, number>): Stay<N>[] {
    const machine = new Machine(meaning, this.numbers, this.setup);
    for (const job of this.arrivals) machine.release(job, this.jobs[job]);
    machine.advance();
    return machine.stays;
  }

  /** Each job's last piece under SRPT with free preemption. */
  private srpt(): Stay<N>[] {
    const { plus, minus, inOrder } = this.numbers;
    const left = new Heap<{ job: number; size: N }>((a, b) => (inOrder(b.size, a.size) ? 1 : -1));
    const stays: Stay<N>[] = [];
    let now = this.jobs[this.arrivals[0]].release;
    const workUntil = (until?: N): void => {
      for (let next = left.peek(); next; next = left.peek()) {
        const end = plus(now, next.size);
        if (until !== undefined && !inOrder(end, until)) {
          next.size = minus(end, until);
          return;
        }
        left.pop();
        stays.push({ job: next.job, start: now, end });
        now = end;
      }
    };
    for (const job of this.arrivals) {
      const { release, setup, processing } = this.jobs[job];
      workUntil(release);
      now = release;
      left.push({ job, size: plus(setup, processing) });
    }
    workUntil();
    return stays;
  }

  stays(by: string): readonly Stay<N>[] {
    const stays = this.runs.get(by) ?? (by === "SRPT" ? this.srpt() : this.run(this.meaning(by)));
    this.runs.set(by, stays);
    return stays;
  }

  private completions(by: string): N[] {
    const times =
      this.times.get(by) ??
      this.stays(by)
        .filter((stay) => stay.wasted === undefined)
        .map(({ end }) => end);
    this.times.set(by, times);
    return times;
  }

  completion(by: string, k: number): N {
    if (by !== "SRPT" || k < this.jobs.length - 1) return this.completions(by)[k];
    // Release order has the least makespan too, and makes fewer decisions, so its cone is wider.
    const { plus, max } = this.numbers;
    const jobs = this.arrivals.map((job) => this.jobs[job]);
    return jobs.reduce(
      (end, job) => plus(max(end, job.release), plus(job.setup, job.processing)),
      jobs[0].release,
    );
  }

  total(by: string): N {
    return by === "OPT" || by === "NOPT" ? this.rival(by) : this.completions(by).reduce(this.numbers.plus);
  }

  end(rule: string, job: number): N {
    const stays = this.stays(rule);
    return stays[stays.findLastIndex((stay) => stay.job === job)].end;
  }

  waste(rule: string): N {
    return this.wasteOf(this.stays(rule));
  }

  preemptions(rule: string): N {
    return this.numbers.constant(Exact.of(this.stays(rule).length - this.jobs.length));
  }

  period(): { X: N; Cl: N } {
    const { below, decide } = this.numbers;
    const stays = this.stays("H");
    const period = stays.slice(
      stays.findLastIndex((stay, at) => at === 0 || decide(below(stays[at - 1].end, stay.start, true))),
    );
    const last = period.findLastIndex((stay) => stay.wasted !== undefined);
    return { X: this.wasteOf(period), Cl: last < 0 ? period[0].start : period[last + 1].end };
  }

  private wasteOf(stays: readonly Stay<N>[]): N {
    const { plus, constant } = this.numbers;
    return stays.reduce(
      (sum, { wasted }) => (wasted === undefined ? sum : plus(sum, wasted)),
      constant(Exact.ZERO),
    );
  }
}
