import type { IntegerRun } from "../../model/integer-run.ts";

/**
 * Where to put the next job, relative to what H is doing. Uniform sampling almost never makes a tie
 * or a chain of preemptions; these choices make little else.
 */
export const TIMINGS = [
  "wasting a setup",
  "at once",
  "after setup",
  "at completion",
  "inside",
  "after idle",
] as const;
export const LENGTHS = ["tiny", "near remaining", "near waiting", "whole setups", "any"] as const;

export interface Move {
  readonly timing: (typeof TIMINGS)[number];
  readonly length: (typeof LENGTHS)[number];
  /** Small offsets, which turn a tie into a near-tie. */
  readonly early: number;
  readonly short: number;
  /** From 0 to 999: the free choice, where a timing or a length leaves one. */
  readonly free: number;
}

/** The setup times of the running job and of the new one, and a typical positive one to measure by. */
export interface Setups {
  readonly running: number;
  readonly own: number;
  readonly unit: number;
}

/** The release and the processing time that a move stands for, after a last release at `now`. */
export function aim(
  run: IntegerRun,
  now: number,
  setups: Setups,
  move: Move,
): [release: number, processing: number] {
  const { running, own, unit } = setups;
  const finishAfter = (time: number): number => {
    const next = run.completedBy(time);
    return next < run.jobs ? run.completion(next) : time;
  };
  const chance = nextWastedSetup(run, now, setups);
  const releases = {
    "wasting a setup": chance ?? now,
    "at once": now,
    "after setup": run.began + running - move.early,
    "at completion": finishAfter(now) - move.early,
    inside: now + Math.floor(((finishAfter(now) - now) * move.free) / 1000),
    "after idle": Math.max(now, run.jobs > 0 ? run.completion(run.jobs - 1) : 0) + (move.free % (2 * unit)),
  };
  const release = run.jobs === 0 && move.timing !== "after idle" ? 0 : Math.max(now, releases[move.timing]);

  const finish = finishAfter(release);
  const setupsLong = [1, 1, 2, 3, 4, 9][move.free % 6];
  const lengths = {
    tiny: 1,
    "near remaining": finish - release - own - move.short,
    "near waiting": finishAfter(finish) - finish - own - move.short,
    "whole setups": setupsLong * (unit + 1) + (Math.floor(move.free / 6) % 3),
    any: 1 + ((move.free * 37) % (12 * unit)),
  };
  // With nothing to preempt, the move supplies a victim for the next one.
  const noVictim = move.timing === "wasting a setup" && chance === undefined;
  return [release, Math.max(1, lengths[noVictim ? "whole setups" : move.length])];
}

/** The next end of a setup at which a tiny job would still preempt, or tie. */
function nextWastedSetup(run: IntegerRun, now: number, { running, own }: Setups): number | undefined {
  for (let k = run.completedBy(now); k < run.jobs; k++) {
    const setupEnd = Math.max(run.began, k > 0 ? run.completion(k - 1) : 0) + (running || 1);
    if (setupEnd >= now && setupEnd + own < run.completion(k)) return setupEnd;
  }
  return undefined;
}
