/** Rules of many kinds, with ratios that marks prove and false ones. The searches are too slow for `npm test`. */
import { expect, test } from "vitest";
import { check, prove, recheck, worst } from "../../src/index.ts";
import { certificateOf } from "../support/certificates.ts";

const total = (ratio) => `tct(R) <= ${ratio} * tct(OPT)`;
const each = (ratio) => `for all k: C(R, k) <= ${ratio} * C(NOPT, k)`;
const induction = (clauses) => ({ engine: "induction", knownOnly: true, rules: `rule R: ${clauses}` });

test.each([
  [total("29/20"), "preempt when gain > wasted/3 + now/4"],
  [each("25/16"), "order by remaining, release; preempt when running.left - best.processing > s"],
  [total(2), "preempt when gain > now"],
  [total("3/2"), "preempt when gain > s/2 + now/4"],
  [each("3/2"), "preempt when gain > wasted/2 and gain >= now/3"],
  [each("8/5"), "preempt when gain > max(wasted/2, min(now/3, running.left/2))"],
  [each("8/5"), "preempt when gain > wasted/2 + now/4 or waiting >= 3 and gain > wasted"],
  [each("8/5"), "preempt when gain > min(1, done * s, now/4)"],
  [each(3), "preempt when never; wait until 2 * best.size"],
  [each(3), "preempt when never; wait until best.size / 2"],
  [each(2), "order by processing; preempt when never; wait until max(best.release, best.processing + s)"],
  [each("9/5"), "preempt when gain > wasted/2 + now/4; wait until best.size / 2"],
  [each("9/4"), "preempt when gain > 0; wait until best.size"],
])("%s is proved and certified for %s", async (claim, clauses) => {
  expect(recheck(await certificateOf(claim, induction(clauses)))).toMatchObject({
    verdict: "holds",
    scope: expect.stringContaining("any number of jobs"),
  });
});

test.each([
  [total("1.24"), "preempt when gain > wasted/2 + now/4"],
  [each("1.499"), "preempt when gain > wasted/2 + now/4"],
  [total("1.37"), "preempt when gain > wasted"],
  [total("1.499"), "preempt when gain > 0"],
  [total("1.9"), "preempt when gain > now"],
  [total("1.99"), "preempt when never; wait until best.size"],
  [each("2.99"), "preempt when never; wait until best.size / 2"],
  [total(1000), "preempt when never"],
])("the false claim %s stays unproved for %s", async (claim, clauses) => {
  expect(await check(claim, induction(clauses))).toMatchObject({
    verdict: "unknown",
    failedObligation: expect.stringContaining("marks-"),
  });
});

const bracket = (ratio, options) => worst(ratio, { engine: "induction", maxJobs: 4, workers: 1, ...options });

test("worst brackets a ratio for any number of jobs, and a sweep picks the least upper bound", async () => {
  const rules = "rule R: param c = 1; preempt when never; wait until c * best.size";
  const { sweep, best, anyNumberOfJobs } = await bracket("tct(R) / (2 * tct(OPT))", {
    rules,
    sweep: "c=0:3/2:1/2",
  });
  expect(sweep.map(({ upper, finished }) => `${upper} ${finished}`)).toEqual([
    "undefined false",
    "3/2 true",
    "1 true",
    "5/4 true",
  ]);
  expect([`${best}`, `${sweep[2].lower}`, anyNumberOfJobs]).toEqual(["1", "1", true]);
});

test("worst says why it has no upper bound, and refuses a ratio that is no rule's", async () => {
  expect((await bracket("tct(SPT) / tct(OPT)")).reason).toContain("however large the gain");
  await expect(bracket("(tct(H) - tct(OPT)) / tct(OPT)")).rejects.toThrow(/brackets only/);
});

test("prove adds the least ratio for any number of jobs to a bounded verdict", async () => {
  const result = await prove("makespan(H) <= 3/2 * makespan(OPT)", { maxJobs: 2, timeout: 200, workers: 1 });
  expect([result.verdict, result.anyNumberOfJobs, `${result.leastProvedRatio}`]).toEqual([
    "holds",
    false,
    "25/16",
  ]);
});
