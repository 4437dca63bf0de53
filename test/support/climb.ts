import { expect } from "vitest";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { timesOf } from "../../src/meaning/model/instance.ts";
import { climbRatio } from "../../src/search/random/climb.ts";
import { huntCounterexample } from "../../src/search/random/hunt.ts";
import { isViolation, judge } from "../../src/search/replay/judge.ts";
import { measureRatio } from "../../src/search/replay/measure-ratio.ts";
import { ratioFrom } from "../../src/search/replay/ratio.ts";

/** The exact ratio of the last family that the local search gives at each size, where each size starts from those before. */
export async function climbed(measure, sizes, options = {}) {
  const ratio = ratioFrom(measure, options);
  const starts = [];
  for (const jobs of sizes) {
    let last;
    for await (const instance of climbRatio(ratio.problem, {
      jobs,
      seed: 1,
      starts,
      breathe: async () => {},
    }))
      last = instance;
    starts.push(last);
  }
  return starts.map((instance) => `${measureRatio(ratio, { instance }, { nodes: 2000, runs: 4 }).value}`);
}

export const hunt = (problem, options) =>
  huntCounterexample(problem, { seed: 1, rounds: 1, signal: new AbortController().signal, ...options });

export async function expectRefuted(claim, options, jobs) {
  const problem = problemFrom({ claim, ...options });
  const { found } = await hunt(problem);
  expect(isViolation(judge(problem, found))).toBe(true);
  expect(found.instance.jobs.length).toBeLessThanOrEqual(jobs);
  expect(timesOf(found.instance).filter((time) => time.eps !== 0n || time.sign < 0)).toEqual([]);
}
