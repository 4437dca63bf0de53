import { and, FALSE, type Formula, implies, le, lt, not, or } from "../../../kernel/logic/formula.ts";
import { Linear } from "../../../kernel/logic/linear.ts";
import type { Script } from "../../../kernel/logic/script.ts";
import { insertSorted } from "../../../kernel/logic/sorting.ts";
import { keptFraction, type Model } from "../../../meaning/model/models.ts";
import type { TieRule } from "../../../meaning/model/ties.ts";
import { beats, type SymbolicJob, type SymbolicRun } from "../../../theories/smt/symbolic.ts";

const { ZERO } = Linear;

/**
 * H in any model, event by event, with a state for each job. Each step ends at a completion or at a
 * later release date, so 2n − 1 steps are enough. `jobs` are sorted by release.
 */
export function encodeUnrolled(
  script: Script,
  tag: string,
  jobs: readonly SymbolicJob[],
  ties: TieRule,
  model: Model,
): SymbolicRun {
  let now = jobs[0].release;
  let [began, finish, waste, preemptions] = [now, now, ZERO, ZERO];
  let states = jobs.map((job) => ({ job, size: job.size, running: FALSE, done: FALSE, completion: ZERO }));

  for (let step = 1; step < 2 * jobs.length; step++) {
    const name = (what: string, job?: number): string =>
      `${tag}_e${step}_${what}${job === undefined ? "" : job + 1}`;
    const pick = (what: string, flags: readonly Formula[], values: readonly Linear[]): Linear =>
      values.reduceRight((rest, value, j) => script.choose(name(what, j), flags[j], value, rest));

    const waiting = states.map(({ job, running, done }, j) =>
      script.define(name("waits", j), and(le(job.release, now), not(done), not(running))),
    );
    const best = states.map((mine, j) => {
      const rivals = states.map((other, i) => {
        const winsTie = (j <= i ? le : lt)(mine.job.setup, other.job.setup);
        return implies(waiting[i], or(lt(mine.size, other.size), and(le(mine.size, other.size), winsTie)));
      });
      return script.define(name("best", j), and(waiting[j], ...rivals));
    });
    const bestSize = pick(
      "size",
      best,
      states.map(({ size }) => size),
    );
    const running = states.map((state) => state.running);
    const busy = or(...running);
    const wins = step > 1 ? beats(script, name("tie"), ties, bestSize, finish.minus(now)) : FALSE;
    const starts = script.define(name("starts"), and(or(...waiting), implies(busy, wins)));

    const preempts = and(starts, busy);
    const elapsed = now.minus(began);
    const wasted = script.min(
      name("wasted"),
      elapsed,
      pick(
        "setup",
        running,
        jobs.map(({ setup }) => setup),
      ),
    );
    const progress = elapsed.minus(wasted).times(keptFraction(model));
    waste = waste.plus(script.choose(name("loss"), preempts, wasted, ZERO));
    preemptions = preemptions.plus(script.choose(name("count"), preempts, Linear.of(1), ZERO));
    began = script.choose(name("began"), starts, now, began);
    finish = script.choose(name("finish"), starts, now.plus(bestSize), finish);

    const ahead = jobs.map(({ release }) => lt(now, release));
    const nextRelease = pick("release", ahead, [...jobs.map(({ release }) => release), now]);
    const completes = script.define(
      name("completes"),
      and(or(starts, busy), implies(or(...ahead), le(finish, nextRelease))),
    );
    states = states.map((state, j) => {
      const runs = or(and(starts, best[j]), and(not(starts), state.running));
      return {
        job: state.job,
        size: script.choose(
          name("left", j),
          and(starts, state.running),
          state.size.minus(progress),
          state.size,
        ),
        running: script.define(name("runs", j), and(runs, not(completes))),
        done: script.define(name("done", j), or(state.done, and(runs, completes))),
        completion: script.choose(name("C", j), and(runs, completes), finish, state.completion),
      };
    });
    now = script.choose(name("next"), completes, finish, nextRelease);
  }

  const times = states.map(({ completion }) => completion);
  const completions = times.reduce<Linear[]>(
    (row, time, j) => insertSorted(script, `${tag}_sorted${j + 1}`, row, time),
    [],
  );
  return { completions, tct: Linear.sum(times), waste, preemptions };
}
