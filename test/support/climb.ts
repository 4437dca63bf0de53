import { expect } from "vitest";
import { prove } from "../../src/check/prove.ts";
import { worst } from "../../src/check/worst.ts";
import { huntCounterexample } from "../../src/search/random/hunt.ts";

/** The ratio that the local search reaches with at most this many jobs. */
export async function climbed(measure, maxJobs, options = {}) {
  const { lower, unbounded } = await worst(measure, { engine: "random", maxJobs, ...options });
  return unbounded ? "unbounded" : `${lower}`;
}

export const hunt = (problem, options) =>
  huntCounterexample(problem, {
    seed: 1,
    rounds: { from: 0, below: 1 },
    signal: new AbortController().signal,
    ...options,
  });

export async function expectRefuted(claim, options, jobs) {
  const { engine, counterexample } = await prove(claim, { timeout: 2000, workers: 1, ...options });
  expect(engine).toBe("random");
  expect(counterexample.instance.jobs.length).toBeLessThanOrEqual(jobs);
}
