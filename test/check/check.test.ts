import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { confirm } from "../../src/check/counterexample.ts";
import { check, instanceOf, makespan, run, totalCompletionTime, worst } from "../../src/index.ts";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { scratch } from "../support/cli.ts";
import { texts } from "../support/instances.ts";

const file = scratch();
const ENGINES = [
  { engine: "smt", workers: 1 },
  { engine: "exhaustive", maxRelease: 6, workers: 1 },
  { engine: "random", samples: 300 },
];
const rows = ({ instance }) => [
  `${instance.setup}`,
  ...instance.jobs.map(({ release, processing }) => `${release},${processing}`),
];

test.each(ENGINES)("$engine says when a premise is never met", async (engine) => {
  const vacuous = async (claim) => (await check(claim, { ...engine, maxJobs: 3 })).vacuous;
  expect(await vacuous("preemptions > 2 implies P < 0")).toEqual([
    engine.engine === "random"
      ? 'no instance that was drawn meets the premise "preemptions > 2"'
      : 'the premise "preemptions > 2" is never met within the bounds',
  ]);
  expect(await vacuous("C(H, 4) < 0")).toEqual([expect.stringContaining("has the completions that")]);
  expect(await vacuous("P >= 0 and for all k: k > 1 implies k > n implies P < 0")).toEqual([
    expect.stringContaining('"k > n"'),
  ]);
  expect(await vacuous("preemptions > 0 implies C(H, 2) >= C(H, 1)")).toBeUndefined();
});

test("a compound claim names the part that failed, with both sides' values", async () => {
  const { counterexample } = await check(
    "P >= 0 and (n = 2 and s = 1 implies for all k: C(H, k) <= C(OPT, k))",
    { maxJobs: 2 },
  );
  const failures = counterexample.failures.map(({ comparison, truth, at }) => [comparison, truth, at]);
  expect(failures).toEqual([
    ["n = 2", true, {}],
    ["s = 1", true, {}],
    ["C(H, k) <= C(OPT, k)", false, { k: 2 }],
  ]);
  const { left, right } = counterexample.failures[2];
  expect(right.upper.lt(left.lower)).toBe(true);
});

test("a counterexample is replayed, and shrunk to few jobs and small numbers", async () => {
  const problem = problemFrom({ claim: "makespan(H) <= makespan(OPT)" });
  const shrunk = (instance) =>
    confirm(problem, { found: { instance }, foundBy: "smt" }, () => true, new AbortController().signal);
  expect(
    rows(
      await shrunk(
        instanceOf("70/3", [
          [500, 3],
          [40, 977],
          [900, 1],
          [77, "1/7"],
          [950, 0],
        ]),
      ),
    ),
  ).toEqual(["1", "0,3", "1,1"]);
  await expect(shrunk(instanceOf(1, [[0, 1]]))).rejects.toThrow("does not replay");
});

test("a counterexample from a grid stays on it", async () => {
  const { counterexample } = await check("waste = 0", {
    engine: "exhaustive",
    setup: 3,
    minP: 2,
    maxP: 9,
    workers: 1,
  });
  expect(rows(counterexample)).toEqual(["3", "0,4", "1,2"]);
});

test("each query is written as SMT-LIB", async () => {
  await check("theorem-2", { maxJobs: 2, emitSmt: file("queries") });
  expect(readdirSync(file("queries")).sort()).toEqual(
    ["n1-direct-s0", "n1-direct-s1", "n2-direct-s0", "n2-direct-s1"].map((name) => `${name}.smt2`),
  );
  expect(readFileSync(file("queries/n2-direct-s1.smt2"), "utf8")).toMatch(
    /^; Claim: makespan.*\(set-logic QF_LRA\).*\(check-sat\)\n$/s,
  );
});

test.each([{ maxJobs: 14 }, { engine: "exhaustive", maxJobs: 25 }, { engine: "random", samples: 1e8 }])(
  "%j: a time limit gives unknown, and an abort rejects with its reason",
  async (options) => {
    expect(await check("lemma-7", { ...options, timeout: 0.3 })).toMatchObject({
      verdict: "unknown",
      reason: expect.stringContaining("time limit"),
    });
    const controller = new AbortController();
    const reason = new Error("enough");
    await expect(
      check("lemma-7", { ...options, signal: controller.signal, onProgress: () => controller.abort(reason) }),
    ).rejects.toBe(reason);
  },
);

const ratios = ({ sizes }) =>
  sizes.map(({ lower, upper }) => (upper?.eq(lower) ? `${lower}` : `≥${lower}`)).join(" ");

function witnessed({ measure, witness }) {
  const { h, leastMakespan, leastTct } = run(witness);
  const [high, low] =
    measure === "tct"
      ? [totalCompletionTime(h.schedule), leastTct.upper]
      : [makespan(h.schedule), leastMakespan];
  return `${high.limit.over(low.limit)}`;
}

const LIMIT_GRID = { engine: "exhaustive", setup: 1, minP: 0, maxP: 5, ties: "any", workers: 1 };

test.each([
  ["makespan", { maxJobs: 4 }, "1 4/3 3/2 3/2"],
  ["tct", { maxJobs: 3 }, "1 6/5 4/3"],
  ["makespan", { ...LIMIT_GRID, maxJobs: 12 }, "1 4/3 3/2 3/2 3/2 14/9 14/9 14/9 14/9 25/16 25/16 25/16"],
  ["tct", { ...LIMIT_GRID, maxJobs: 6 }, "1 6/5 4/3 4/3 15/11 7/5"],
  ["makespan", { engine: "random", maxJobs: 10 }, "≥3/2 ≥3/2 ≥3/2 ≥14/9 ≥25/16"],
])("worst %s %j gives %s, with a witness that replays", async (measure, options, expected) => {
  const result = await worst(measure, options);
  expect(texts([ratios(result), witnessed(result)])).toEqual([expected, `${result.lower}`]);
});

test("worst gives the bracket so far when time runs out", async () => {
  const result = await worst("makespan", { maxJobs: 9, timeout: 0.01 });
  expect([result.reason, result.jobs, result.upper?.eq(result.lower)]).toEqual([
    expect.stringContaining("time limit"),
    9,
    undefined,
  ]);
});
