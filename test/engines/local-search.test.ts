import { expect, test } from "vitest";
import { isViolation, judge } from "../../src/claims/judge.ts";
import { problemFrom } from "../../src/claims/problem.ts";
import { huntCounterexample } from "../../src/engines/random/hunt.ts";
import { timesOf } from "../../src/model/instance.ts";
import { climbed } from "../support/climb.ts";

const hunt = (problem, options) =>
  huntCounterexample(problem, { seed: 1, rounds: 1, signal: new AbortController().signal, ...options });

test.each([
  ["makespan(H) <= 1.56 * makespan(OPT)", {}, 10],
  ["X <= Y + 0.22 * Z", {}, 4],
  ["makespan(H) <= makespan(OPT) + 4 s", {}, 6],
  ["pmin >= s implies tct(H) <= 1.2 tct(OPT)", {}, 4],
  ["s = 3 and pmax <= 10 implies makespan(H) <= 1.5 makespan(OPT)", {}, 6],
  ["s = 0 implies tct(Amouzandeh) <= 1.4567 tct(NOPT)", { model: "startup", repeat: "1" }, 3],
  ["tct(NOPT) <= 1.15 * tct(OPT)", {}, 2],
  ["for all earlier V: tct(H[V]) <= 1.25 tct(H)", {}, 3],
  ["for all subsets I: for all k: C(Patient, k) <= 1.3 C(Patient[I], k)", {}, 3],
])("the hunt refutes %s %j with at most %i jobs", async (claim, options, jobs) => {
  const problem = problemFrom({ claim, ...options });
  const { found } = await hunt(problem);
  expect(isViolation(judge(problem, found))).toBe(true);
  expect(found.instance.jobs.length).toBeLessThanOrEqual(jobs);
  expect(timesOf(found.instance).filter((time) => time.eps !== 0n || time.sign < 0)).toEqual([]);
});

test("a hunt is fixed by its seed, and finds nothing against a bound that is tight", async () => {
  const problem = problemFrom({ claim: "makespan(H) <= 3/2 makespan(OPT)" });
  const first = await hunt(problem, { maxJobs: 3 });
  expect(first).toEqual({ maxJobs: 3, tried: expect.any(Number) });
  expect(await hunt(problem, { maxJobs: 3 })).toEqual(first);
});

test("a hunt with no end lets timers through, and returns when it is aborted", async () => {
  const signal = AbortSignal.timeout(50);
  const { found } = await hunt(problemFrom({ claim: "theorem-2" }), { signal, rounds: undefined });
  expect([found, signal.aborted]).toEqual([undefined, true]);
});

test.each([
  ["tct(Patient) / tct(SRPT)", 4, {}, "21/17"],
  ["tct(SPT) / tct(NOPT)", 3, {}, "3"],
  ["tct(DelayedSPT) / tct(NOPT)", 2, { assume: "s = 0" }, "2"],
  ["(X - Y) / Z", 3, {}, "1/5"],
  ["makespan(H) / pmax", 2, {}, "unbounded"],
])("the local search on %s at %i jobs %j reaches %s", async (measure, jobs, options, value) => {
  expect(await climbed(measure, [jobs], options)).toEqual([value]);
});
