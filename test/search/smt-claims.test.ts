/** The wider claim language under SMT: known answers, and the cases on which each shortcut could go wrong. */

import { expect, test } from "vitest";
import { check } from "../../src/check/check.ts";
import { Runner } from "../../src/work/runner.ts";
import { inlineExecutor } from "../support/search.ts";
import { smt } from "../support/smt.ts";

const RESTARTS = { model: "startup", repeat: "1" };

test.each([
  ["DelayedSPT", {}, 3, "2", "1.999", 1],
  ["SPT", {}, 2, "2", "1.999", 2],
  ["SPT", {}, 3, "3", "2.999", 3],
  // RSPT's worst ratio on 3 jobs is 13/9.
  ["RSPT", RESTARTS, 3, "3/2", "1.444", 3],
  ["Amouzandeh", RESTARTS, 3, "1.4568", "1.4567", 3],
])(
  "%s %j, up to %i jobs, has the published ratio %s and not %s",
  async (rule, model, jobs, ratio, below, size) => {
    const at = (factor) =>
      smt({ claim: `tct(${rule}) <= ${factor} * tct(NOPT)`, assume: "s = 0", ...model }, jobs);
    expect([await at(ratio), await at(below)]).toEqual(["holds", size]);
  },
);

test.each([
  ["for all subsets I: for all k: C(Patient, k) <= C(Patient[I], k)", 2],
  ["for all shorter V: tct(H[V]) <= tct(H)", 2],
  ["for all earlier V: tct(H[V]) <= tct(H)", 2],
  ["for all shorter V: makespan(FIFO[V]) <= makespan(FIFO)", "holds"],
  ["for all earlier V: makespan(FIFO[V]) <= makespan(FIFO)", "holds"],
  ["for all earlier V: for all jobs j: end(FIFO[V], j) <= end(FIFO, j)", 2],
  ["for all subsets I: for all jobs j: end(FIFO[I], j) <= end(FIFO, j)", "holds"],
  ["for all jobs j: end(H, j) >= r(j) + s + p(j)", "holds"],
  ["for some job j: end(H, j) = r(j) + s + p(j)", "holds"],
  ["for some job j: end(DelayedSPT, j) = r(j) + s + p(j)", 1],
  ["makespan(FIFO) <= rmax + n * (s + pmax) and flow(H) >= n * max(s, pmin)", "holds"],
])("%s, up to 2 jobs: %s", async (claim, expected) => expect(await smt({ claim }, 2)).toBe(expected));

test("one order of input breaks the ties of both the instance and an earlier variant", async () => {
  // Two jobs that are released together in both: FIFO runs them in the same order in both.
  const together = "for all jobs j: r(j) = 0";
  const same = "for all jobs j: end(FIFO[V], j) = end(FIFO, j)";
  expect(await smt({ claim: `for all earlier V: (${together}) implies ${same}` }, 3)).toBe("holds");
  // Here only the variant has a tie, and the input may list the later job first.
  const claim = `for all earlier V: (for all jobs j: r[V](j) = 0) and (for all jobs j: p(j) + s > 0) implies
    for all jobs i: for all jobs j: r(i) < r(j) implies end(FIFO[V], i) < end(FIFO[V], j)`;
  expect(await smt({ claim }, 2)).toBe(2);
});

test.each([
  ["preempt when gain > 0 and s > 3", "preemptions(R) = 0"],
  ["preempt when gain > 0 and s > 3 * waiting", "preemptions(R) = 0"],
  ["preempt when min(gain, s - 3) > 0", "preemptions(R) = 0"],
  [
    "preempt when never; wait until max(s / 2, 1/2)",
    "s > 0 implies C(R, 1) <= 2 * C(SPT, 1) + 8 * P + 8 * rmax",
  ],
  ["preempt when never; wait until 1/2", "s > 0 implies C(R, 1) <= 2 * C(SPT, 1) + 8 * P + 8 * rmax"],
])("a rule that sets times against constants is not scaled: %s", async (clauses, claim) => {
  expect(await smt({ claim, rules: `rule R: ${clauses}` }, 2)).toBeTypeOf("number");
});

test.each([
  ["tct(NOPT) <= 2 * tct(OPT)", 3, "holds"],
  ["tct(NOPT) <= tct(OPT)", 3, 2],
  ["tct(OPT) <= tct(NOPT)", 3, "holds"],
  ["tct(NOPT) <= tct(SPT) and tct(SPT) <= n * tct(NOPT)", 3, "holds"],
  ["tct(NOPT) = tct(SPT)", 3, 2],
  ["tct(OPT) <= tct(H)", 3, "holds"],
  ["tct(OPT) <= tct(SRPT)", 3, 2],
  ["for all subsets I: tct(NOPT[I]) <= tct(NOPT)", 2, "holds"],
  ["for all earlier V: tct(NOPT[V]) <= tct(NOPT)", 2, "holds"],
  ["for all earlier V: tct(NOPT[V]) >= tct(NOPT)", 2, 1],
])("a large optimum as the danger: %s, up to %i jobs: %s", async (claim, jobs, expected) => {
  expect(await smt({ claim }, jobs)).toBe(expected);
});

test("a large tct(OPT) that the bounds do not settle is unknown", async () => {
  const claim = "for all shorter V: tct(OPT[V]) <= tct(OPT)";
  expect(await check(claim, { maxJobs: 3, workers: 1 })).toMatchObject({
    verdict: "unknown",
    reason: expect.stringContaining("can fail if tct(OPT) is large"),
  });
});

test.each([
  ["waste(Patient) < 3 * s or s = 0", 4],
  ["preemptions <= n - 2 or n < 4", 4],
  ["makespan(FIFO) <= makespan(OPT)", "holds"],
])("a query that proves hard is cut into cubes: %s gives %s", async (claim, expected) => {
  const stages = new Set();
  const runner = new Runner(inlineExecutor, { onProgress: ({ stage }) => stages.add(stage) });
  expect(await smt({ claim }, 4, { firstSize: 4, effort: 1, runner })).toBe(expected);
  expect(stages).toContain("4 jobs, direct, in cubes");
});
