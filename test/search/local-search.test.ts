import { expect, test } from "vitest";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { climbed, expectRefuted, hunt } from "../support/climb.ts";

test.each([
  ["X <= Y + 0.22 * Z", {}, 4],
  ["pmin >= s implies tct(H) <= 1.2 tct(OPT)", {}, 4],
  ["tct(NOPT) <= 1.15 * tct(OPT)", {}, 2],
  ["for all earlier V: tct(H[V]) <= 1.25 tct(H)", {}, 3],
  ["for all subsets I: for all k: C(Patient, k) <= 1.3 C(Patient[I], k)", {}, 3],
])("the hunt refutes %s %j with at most %i jobs", expectRefuted);

test("a hunt is fixed by its seed, and finds nothing against a bound that is tight", async () => {
  const problem = problemFrom({ claim: "makespan(H) <= 3/2 makespan(OPT)" });
  const first = await hunt(problem, { maxJobs: 3 });
  expect(first).toEqual({ maxJobs: 3, tried: expect.any(Number) });
  expect(await hunt(problem, { maxJobs: 3 })).toEqual(first);
});

test("a hunt with no end lets timers through, and returns when it is aborted", async () => {
  const signal = AbortSignal.timeout(50);
  const { caught } = await hunt(problemFrom({ claim: "theorem-2" }), { signal, rounds: { from: 0 } });
  expect([caught, signal.aborted]).toEqual([undefined, true]);
});

test.each([
  ["tct(Patient) / tct(SRPT)", 2, {}, "7/6"],
  ["tct(DelayedSPT) / tct(NOPT)", 2, { assume: "s = 0" }, "2"],
  ["(X - Y) / Z", 3, {}, "1/5"],
  ["makespan(H) / pmax", 2, {}, "unbounded"],
])("the local search on %s at %i jobs %j reaches %s", async (measure, jobs, options, value) => {
  expect(await climbed(measure, jobs, options)).toBe(value);
});
