import { expect, test } from "vitest";
import { worst } from "../../src/check/worst.ts";
import { Exact } from "../../src/kernel/numbers/exact.ts";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { mapTimes } from "../../src/meaning/model/instance.ts";
import { isViolation, judge } from "../../src/search/replay/judge.ts";

const listed = (rows) =>
  rows
    .map(({ lower, upper, unbounded }) => (unbounded ? "∞" : upper?.eq(lower) ? `${lower}` : `≥${lower}`))
    .join(" ");

/** The witness with a small number for ε. */
function member({ instance, subset, variant, growing }) {
  const small = Exact.of(1, 1e9);
  const at = (family) => mapTimes(family, (time) => (growing ? time.at(small).over(small) : time.at(small)));
  return { instance: at(instance), subset, variant: variant && at(variant) };
}

test.each([
  ["(X - Y) / Z", { maxJobs: 4 }, "0 0 1/5 2/9"],
  ["flow(H) / flow(OPT)", { maxJobs: 3 }, "1 5/4 8/5"],
  ["makespan(H) / makespan(OPT)", { maxJobs: 3, assume: "pmin >= s" }, "1 6/5 9/7"],
  ["max(waste, s) / (n * s)", { maxJobs: 2 }, "1 1"],
  ["-P / pmax", { maxJobs: 2 }, "-1 -1"],
  ["preemptions / n", { maxJobs: 3 }, "0 1/2 2/3"],
  ["makespan(H) / s", { maxJobs: 2 }, "∞ ∞"],
  ["n / P", { maxJobs: 1 }, "∞"],
  // One job has no preemption, so that size has no ratio. Two are unbounded only by growing.
  ["waste / preemptions", { maxJobs: 2 }, "∞"],
  ["tct(H) / (tct(OPT) + 1)", { maxJobs: 2 }, "1 6/5"],
  ["makespan(H) / makespan(OPT)", { maxJobs: 2, assume: "P <= 1 and s = 1" }, "1 4/3"],
  ["for all subsets I: P[I] / pmax", { maxJobs: 2 }, "1 2"],
  ["waste / P", { maxJobs: 3, engine: "exhaustive", maxP: 4, maxRelease: 4, workers: 1 }, "0 1/4 2/5"],
])("the worst %s under %j is %s, and its witness comes close", async (ratio, options, expected) => {
  const result = await worst(ratio, { engine: "smt", ...options });
  const byCases = await worst(ratio, { engine: "cases", workers: 1, ...options });
  for (const { sizes, reason } of [result, byCases])
    expect([listed(sizes), reason]).toEqual([expected, undefined]);
  const near = result.unbounded ? "1000" : `${result.lower.minus(Exact.of(1, 1000))}`;
  const claim = ratio.replace(/ \/ (?!.* \/ )/, ` <= ${near} * `);
  expect(isViolation(judge(problemFrom({ claim, assume: options.assume }), member(result.witness)))).toBe(
    true,
  );
});

test.each([
  ["X - Y / Z", {}, "column 3: put this side of the ratio in parentheses"],
  ["P / n * s", {}, "column 7: put this side"],
  ["tct(H) / tct(OTP)", {}, 'column 14: expected a rule, OPT, NOPT or SRPT, found "OTP"'],
  ["P <= 2 / n", {}, "--assume takes a condition"],
  ["waste", {}, "the measure must be makespan or tct, or a ratio"],
  ["P / waste", { maxJobs: 1 }, "has a denominator above 0"],
  ["tct", { sweep: "m=0:1:1" }, 'no rule in use has a parameter "m"'],
  ["tct(Patient) / P", { sweep: "m=0:1" }, "--sweep takes the form"],
  ["tct(Patient) / P", { sweep: "m=0:1:0" }, "a step above 0"],
  ["tct(Patient) / P", { sweep: "m=0:1:0.001" }, "at most 200 values"],
])("worst %s under %j is refused", (ratio, options, message) =>
  expect(worst(ratio, options)).rejects.toThrow(message),
);

test("with no engine named, SMT takes over where a constant is too long for cases", async () => {
  const options = { maxJobs: 2, workers: 1, assume: "pmin >= 0.00000000000000000001 * s or pmin >= 0" };
  expect(listed((await worst("tct", options)).sizes)).toBe("1 6/5");
  expect(await worst("tct", { ...options, engine: "cases" })).toMatchObject({
    upper: undefined,
    reason: expect.stringContaining("digits"),
  });
});
