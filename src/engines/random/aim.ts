import type { IntegerRun } from "../../model/integer-run.ts";

/**
 * Where to put the next job, relative to what H is doing. Uniform sampling almost never makes a tie
 * or a chain of preemptions; these choices make little else.
 */
export const TIMINGS = [
  "at once",
  "after setup",
  "at completion",
  "after next setup",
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

/** The release and the processing time that a move stands for, after a last release at `now`. */
export function aim(
  run: IntegerRun,
  now: number,
  setups: { readonly running: number; readonly own: number },
  unit: number,
  move: Move,
): [release: number, processing: number] {
  const finishAfter = (time: number): number => {
    const running = run.completedBy(time);
    return running < run.jobs ? run.completion(running) : time;
  };
  const releases = {
    "at once": now,
    "after setup": run.began + setups.running - move.early,
    "at completion": finishAfter(now) - move.early,
    "after next setup": finishAfter(now) + setups.running - move.early,
    inside: now + Math.floor(((finishAfter(now) - now) * move.free) / 1000),
    "after idle": Math.max(now, run.jobs > 0 ? run.completion(run.jobs - 1) : 0) + (move.free % (2 * unit)),
  };
  const release = run.jobs === 0 && move.timing !== "after idle" ? 0 : Math.max(now, releases[move.timing]);
  const finish = finishAfter(release);
  const lengths = {
    tiny: 1,
    "near remaining": finish - release - setups.own - move.short,
    "near waiting": finishAfter(finish) - finish - setups.own - move.short,
    "whole setups": (move.free % 6) * unit + 1 + (Math.floor(move.free / 6) % 6),
    any: 1 + ((move.free * 37) % (12 * unit)),
  };
  return [release, Math.max(1, lengths[move.length])];
}
