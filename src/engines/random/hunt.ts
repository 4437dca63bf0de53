import { isViolation, judge } from "../../claims/judge.ts";
import type { Case, Problem } from "../../claims/problem.ts";
import { breather } from "../../work/breathe.ts";
import { climbRatio } from "./climb.ts";
import { searchRandom } from "./engine.ts";

export interface HuntOptions {
  readonly seed: number;
  readonly maxJobs?: number;
  readonly signal: AbortSignal;
  /** How often to go through the sizes. By default the hunt goes on until the signal aborts. */
  readonly rounds?: number;
}

export interface Hunt {
  /** A violation, by `judge`. */
  readonly found?: Case;
  /** The largest size that was tried. */
  readonly maxJobs: number;
  readonly tried: number;
}

/** Looks for a counterexample, small sizes first. Finding none shows nothing. */
export async function huntCounterexample(problem: Problem, options: HuntOptions): Promise<Hunt> {
  const { seed, signal, maxJobs: most = 40, rounds = Number.POSITIVE_INFINITY } = options;
  const breathe = breather(signal);
  let [maxJobs, tried] = [0, 0];
  if (problem.claim.other && problem.claim.other.kind !== "subsets") return { maxJobs, tried };
  try {
    for (let round = 0; round < rounds; round++) {
      for (let jobs = 1; jobs <= most; jobs = Math.ceil(jobs * 1.2)) {
        await breathe();
        [maxJobs, tried] = [Math.max(maxJobs, jobs), tried + 20];
        const sampled = await searchRandom(problem, {
          maxJobs: jobs,
          samples: 20,
          seed: seed + round,
          signal,
        });
        if (sampled.verdict === "refuted") return { found: sampled.found, maxJobs, tried };
        if (problem.claim.other) continue;
        for await (const instance of climbRatio(problem, { jobs, seed: seed + round, breathe })) {
          tried++;
          if (isViolation(judge(problem, { instance }, { nodes: 2000, runs: 8 })))
            return { found: { instance }, maxJobs, tried };
        }
      }
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return { maxJobs, tried };
}
