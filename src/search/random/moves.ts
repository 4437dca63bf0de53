import { rulesIn } from "../../meaning/claims/syntax.ts";
import { ROUGHLY, UNIT } from "../cones/deciding.ts";
import { mapPoint, type PointJob, variedIn } from "../cones/point.ts";
import { aim, LENGTHS, TIMINGS } from "./aim.ts";
import type { Dice } from "./dice.ts";
import type { Draft } from "./drafts.ts";
import { LiveMachine } from "./live-machine.ts";
import type { Terrain } from "./terrain.ts";

type Job = PointJob<number>;
type Change = (draft: Draft) => Draft;

export interface Moves {
  /** A random change that leaves at most `most` jobs. */
  any(draft: Draft, most: number): Draft;
  /** A random change that adds jobs, up to `most`. */
  larger(draft: Draft, most: number): Draft;
}

/** With `emptyJobs`, a job may be given no processing at all. */
export function movesIn({ problem, meanings }: Terrain, dice: Dice, emptyJobs: boolean): Moves {
  const { model, claim, ties } = problem;
  const rules = rulesIn(claim).length > 0 ? rulesIn(claim) : ["H"];
  const field = variedIn(problem);

  const someTime = ({ jobs }: Draft): number => {
    const { setup, processing } = dice.pick(jobs);
    const time = dice.chance(0.6) ? setup : setup + processing;
    return time > UNIT / 1000 ? time : UNIT;
  };
  const nudge = (draft: Draft): number =>
    (dice.chance(0.5) ? 1 : -1) *
    (dice.chance(0.2) ? 1 + dice.below(3) : someTime(draft) * 2 ** (1 - 6 * dice.fraction()));
  const copies = (room: number): number => (dice.chance(0.7) ? 1 : Math.floor((room + 1) ** dice.fraction()));
  /** A variant's value moves with the job's own. */
  function withTime(job: Job, key: "release" | "processing" | "setup", time: number): Job {
    const value = Math.max(key === "processing" ? 1 : 0, time);
    const varied = key === field ? Math.max(0, (job.varied ?? 0) + value - job[key]) : job.varied;
    return jobOf({ ...job, [key]: value, varied });
  }
  const shifted = (jobs: readonly Job[], by: number): Job[] =>
    jobs.map((job) => withTime(job, "release", job.release + by));
  const withJobs = (draft: Draft, jobs: readonly Job[]): Draft => ({
    setup: draft.setup,
    jobs: jobs.toSorted((a, b) => (Math.abs(a.release - b.release) < 0.01 ? 0 : a.release - b.release)),
    preemptsOnTies: draft.preemptsOnTies,
  });
  /** Changes one job, or every job that is released with it. */
  function changing(draft: Draft, change: (job: Job) => Job): Draft {
    const [chosen, together] = [dice.pick(draft.jobs), dice.chance(0.3)];
    const isChosen = (job: Job): boolean =>
      job === chosen || (together && Math.abs(job.release - chosen.release) < 9);
    return withJobs(
      draft,
      draft.jobs.map((job) => (isChosen(job) ? change(job) : job)),
    );
  }

  /** Aims a new job at what one of the rules does with the jobs before it. */
  function aimed(
    draft: Draft,
    at = dice.chance(0.25) ? draft.jobs.length : dice.below(draft.jobs.length + 1),
  ): Draft {
    const [head, tail] = [draft.jobs.slice(0, at), draft.jobs.slice(at)];
    const machine = new LiveMachine(
      meanings(dice.pick(rules), draft.preemptsOnTies.all),
      ROUGHLY,
      draft.setup,
    );
    head.forEach((job, index) => void machine.release(index, job));
    const setup =
      model.ownSetups && dice.chance(0.5)
        ? dice.below(2) * someTime(draft) * dice.surprise()
        : dice.pick(draft.jobs).setup;
    const [release, processing] = aim(
      machine,
      { setup, unit: someTime(draft), tiny: 1 },
      {
        timing: dice.chance(0.3) ? "wasting a setup" : dice.pick(TIMINGS),
        length: dice.chance(0.3) ? "tiny" : dice.pick(LENGTHS),
        early: dice.pick([0, 0, 1, -1]),
        short: dice.below(3),
        free: dice.below(1000),
      },
    );
    const job = jobOf({ release, processing, setup, varied: field && { release, processing }[field] });
    const delay = dice.pick([
      0,
      0,
      setup + processing,
      2 * setup + processing,
      release - (tail[0]?.release ?? 0),
    ]);
    return withJobs(draft, [...head, job, ...shifted(tail, delay)]);
  }

  /** Adds one copy of a job, or sometimes a crowd. */
  function twinned(draft: Draft, room: number): Draft {
    const job = dice.pick(draft.jobs);
    const delay = dice.chance(0.8) ? 0 : job.setup + job.processing;
    const moved = draft.jobs.map((other) =>
      other.release > job.release + 9 ? shifted([other], delay)[0] : other,
    );
    return withJobs(draft, [...moved, ...Array.from({ length: copies(room) }, () => jobOf(job))]);
  }

  /** Plays a stretch of releases again, once or more. */
  function repeated(draft: Draft, room: number): Draft {
    const { jobs } = draft;
    const length = 1 + dice.below(Math.min(room, dice.chance(0.7) ? 2 : 6, jobs.length));
    const end = length + dice.below(jobs.length - length + 1);
    const period = jobs[end - 1].release - (jobs[end - length - 1]?.release ?? 0);
    const times = copies(Math.floor(room / length));
    const again = Array.from({ length: times }, (_, round) =>
      shifted(jobs.slice(end - length, end), (round + 1) * period),
    );
    return withJobs(draft, [
      ...jobs.slice(0, end),
      ...again.flat(),
      ...shifted(jobs.slice(end), times * period),
    ]);
  }

  const dropped: Change = (draft) => {
    const { jobs } = draft;
    if (jobs.length === 1) return draft;
    const at = dice.chance(0.2) ? jobs.length - 1 : dice.below(jobs.length);
    const gap = dice.chance(0.5) ? 0 : jobs[at].release - (jobs[at + 1]?.release ?? 0);
    return withJobs(draft, [...jobs.slice(0, at), ...shifted(jobs.slice(at + 1), gap)]);
  };

  const retimed: Change = (draft) => {
    const key = dice.pick(["release", "processing", model.ownSetups ? "setup" : "processing"] as const);
    const [step, copied] = [nudge(draft), dice.chance(0.2) ? dice.pick(draft.jobs)[key] : undefined];
    return changing(draft, (job) => withTime(job, key, copied ?? job[key] + step));
  };

  /** Delays or advances all the jobs from some point on, and perhaps lengthens an earlier one by as much. */
  const stretched: Change = (draft) => {
    const [at, step] = [dice.below(draft.jobs.length), nudge(draft)];
    const longer = dice.below(2 * at + 1);
    const head = draft.jobs
      .slice(0, at)
      .map((job, index) => (index === longer ? withTime(job, "processing", job.processing + step) : job));
    return withJobs(draft, [...head, ...shifted(draft.jobs.slice(at), step)]);
  };

  const rescaled: Change = (draft) => {
    const factor = 2 ** (6 * dice.fraction() - 2);
    if (dice.chance(0.4)) return mapPoint(problem, draft, (time) => (time < 9 ? time : time * factor));
    if (emptyJobs && dice.chance(0.05)) return mapPoint(problem, draft, () => 0);
    if (emptyJobs && dice.chance(0.2))
      return changing(draft, (job) =>
        jobOf({ ...job, processing: 0, varied: field === "processing" ? 0 : job.varied }),
      );
    const setup = dice.chance(0.2) ? 0 : Math.max(0, draft.setup + nudge(draft));
    return model.ownSetups
      ? draft
      : { ...draft, setup, jobs: draft.jobs.map((job) => jobOf({ ...job, setup })) };
  };

  const otherSet: Change = (draft) =>
    changing(draft, (job) => {
      if (!field) return jobOf({ ...job, leftOut: !job.leftOut });
      const varied = dice.pick([
        job[field],
        job[field] - 1,
        1,
        job[field] * dice.fraction(),
        (job.varied ?? 0) + nudge(draft),
      ]);
      return jobOf({ ...job, varied: Math.max(0, Math.min(job[field], varied)) });
    });

  const otherTies: Change = (draft) => ({
    ...draft,
    preemptsOnTies: { all: dice.chance(0.5), other: dice.chance(0.5) },
  });

  function larger(draft: Draft, most: number): Draft {
    if (dice.chance(0.55)) return aimed(draft);
    return dice.pick([twinned, repeated])(draft, most - draft.jobs.length);
  }

  const changes = [
    ...[retimed, retimed, retimed, stretched, stretched, dropped, rescaled],
    ...(claim.other ? [otherSet, otherSet, otherSet] : []),
    ...(ties === "any" ? [otherTies] : []),
  ];
  return {
    larger,
    any(draft, most) {
      if (dice.chance(0.5)) return dice.pick(changes)(draft);
      if (draft.jobs.length < most) return larger(draft, most);
      if (most === 1) return dropped(aimed(draft));
      return dice.chance(0.5) ? larger(dropped(draft), most) : dropped(larger(draft, most + 1));
    },
  };
}

/** Every job has the same shape, which keeps the simulators fast. */
function jobOf({ release, processing, setup, varied, leftOut }: Job): Job {
  return { release, processing, setup, varied, leftOut };
}
