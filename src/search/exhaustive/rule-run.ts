import { wholeNumbers } from "../../kernel/numbers/arithmetic.ts";
import type { JobTimes } from "../../meaning/model/instance.ts";
import type { Model } from "../../meaning/model/models.ts";
import { type JobState, type Meaning, meaningOf } from "../../meaning/rules/meaning.ts";
import type { Rule } from "../../meaning/rules/syntax.ts";

interface Waiting extends JobState<number> {
  readonly arrival: number;
  keys: number[];
}

/** One rule on one instance after another, in whole numbers. `rules/simulate.ts` is the plain reference. */
export class RuleRun {
  /** In order of time. */
  readonly completions: number[] = [];
  /** In order of arrival. */
  readonly ends: number[] = [];
  waste = 0;
  preemptions = 0;
  private readonly meaning: Meaning<number, boolean, number>;
  /** The best job is the last. */
  private readonly waiting: Waiting[] = [];

  constructor(rule: Rule, model: Model, unit: number) {
    this.meaning = meaningOf(rule, model, wholeNumbers(unit));
  }

  /** `jobs` are in order of release, and of input among equal releases. */
  run(jobs: readonly JobTimes<number>[], s: number): void {
    const { meaning, waiting } = this;
    let [now, arrived, done] = [0, 0, 0];
    let running: Waiting | undefined;
    let start = 0;
    this.waste = 0;
    this.preemptions = 0;

    while (done < jobs.length) {
      const before = arrived;
      for (; arrived < jobs.length && jobs[arrived].release <= now; arrived++) {
        this.enqueue(jobs[arrived], jobs[arrived].setup + jobs[arrived].processing, arrived);
      }
      const best = waiting.at(-1);
      let next = arrived < jobs.length ? jobs[arrived].release : Number.POSITIVE_INFINITY;
      if (best && !running) {
        const until = meaning.waitUntil?.(best, s) ?? now;
        if (now < until) next = Math.min(next, until);
        else [running, start] = [waiting.pop(), now];
      } else if (best && running && arrived > before) {
        const cut = meaning.interrupted(running, start, now);
        if (meaning.preempts({ now, s, best, running: cut.running, waiting: waiting.length, done })) {
          waiting.pop();
          this.enqueue(running, cut.running.size, running.arrival);
          this.waste += cut.wastedSetup;
          this.preemptions++;
          [running, start] = [best, now];
        }
      }
      if (running && start + running.size <= next) {
        next = start + running.size;
        this.completions[done++] = next;
        this.ends[running.arrival] = next;
        running = undefined;
      }
      now = next;
    }
  }

  private enqueue({ release, processing, setup }: JobTimes<number>, size: number, arrival: number): void {
    const { meaning, waiting } = this;
    const job: Waiting = { release, processing, setup, size, arrival, keys: [] };
    job.keys = meaning.keys(job);
    let place = waiting.length;
    for (; place > 0; place--) {
      const other = waiting[place - 1];
      if (meaning.precedes(job.keys, other.keys, arrival < other.arrival)) break;
      waiting[place] = other;
    }
    waiting[place] = job;
  }
}
