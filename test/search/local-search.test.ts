import { expect, test } from "vitest";
import { check } from "../../src/check/check.ts";
import { prove } from "../../src/check/prove.ts";
import { worst } from "../../src/check/worst.ts";
import { Unfinished } from "../../src/kernel/basics/errors.ts";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { instanceOf } from "../../src/meaning/model/instance.ts";
import { checkJson } from "../../src/report/json.ts";
import { checkText } from "../../src/report/text.ts";
import { counterexamplesBelow } from "../../src/search/random/hunt.ts";
import { climbed, expectRefuted, hunt } from "../support/climb.ts";

test.each([
  ["X <= Y + 0.22 * Z", {}, 4],
  ["pmin >= s implies tct(H) <= 1.2 tct(OPT)", {}, 4],
  ["tct(NOPT) <= 1.15 * tct(OPT)", {}, 2],
  ["tct(NOPT) <= 1.384 * tct(OPT)", {}, 3],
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
  ["tct(NOPT) / tct(OPT)", 3, {}, "18/13"],
  ["tct(H) / (tct(OPT) + 1)", 2, {}, "6/5"],
  ["max(waste, s) / s", 3, {}, "2"],
  ["for all subsets I: P[I] / pmax", 2, {}, "2"],
  ["makespan(H) / (1000000 * makespan(OPT))", 3, {}, "3/2000000"],
])("the local search on %s at %i jobs %j reaches %s", async (measure, jobs, options, value) => {
  expect(await climbed(measure, jobs, options)).toBe(value);
});

test("a ratio's name gets the same search as its spelling", async () => {
  const [named, spelt] = await Promise.all(
    ["makespan", "makespan(H) / makespan(OPT)"].map((ratio) =>
      worst(ratio, { engine: "random", maxJobs: 6 }),
    ),
  );
  expect([`${named.lower}`, named.sizes]).toEqual(["14/9", spelt.sizes]);
});

test("a local search that is stopped gives what it has found, once for each size", async () => {
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 4 && stop.abort(new Unfinished("enough"));
  const { sizes, reason } = await worst("tct", {
    engine: "random",
    maxJobs: 24,
    signal: stop.signal,
    onProgress,
  });
  expect([reason, sizes.map(({ jobs, lower }) => `${jobs}: ${lower}`)]).toEqual([
    "enough",
    ["3: 4/3", "4: 4/3", "24: 4/3"],
  ]);
});

test.each([
  ["sampling", "sampling", () => prove("P > 0")],
  ["sampling", "sampling", () => check("waste = 0", { engine: "random", maxJobs: 2 })],
  ["local search", "local search", () => prove("tct(NOPT) <= 1.333 * tct(OPT)")],
  [
    "exhaustive",
    "exhaustive search",
    () => check("waste = 0", { engine: "exhaustive", maxJobs: 2, workers: 1 }),
  ],
])("a counterexample says that %s found it", async (foundBy, words, search) => {
  const result = await search();
  expect(checkJson(result).counterexample.foundBy).toBe(foundBy);
  expect(checkText(result)).toContain(`  found by ${words}`);
});

test("a counterexample in large numbers loses the jobs that it can do without", async () => {
  // Six long jobs wait through a chain of twelve. Such a family reaches 16/11 with 15 jobs, and 42/29 with 14.
  const s = 1_000_000;
  const chain = Array.from({ length: 12 }, (_, k) => [s + k * (2 * s + 1), 1]);
  const instance = instanceOf(s, [...Array(6).fill([0, s + 2]), ...chain]);
  const problem = problemFrom({ claim: "tct(H) <= 1.45 * tct(OPT)" });
  const sizes = [];
  for await (const smaller of counterexamplesBelow(problem, { instance }, async () => {}))
    sizes.push(smaller.instance.jobs.length);
  expect(sizes.at(-1)).toBe(15);
});
