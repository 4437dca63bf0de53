import { expect, test } from "vitest";
import { check, recheck } from "../../src/index.ts";
import { certificateOf } from "../support/certificates.ts";

test.each([
  ["makespan(H) <= makespan(OPT) + waste", { ties: "any" }],
  ["makespan(H) <= 2 * makespan(OPT) - s", { solver: "cvc5" }],
  ["pmin >= s implies makespan(H) <= 3/2 * makespan(OPT)", {}],
  ["makespan(Patient) <= 2 * makespan(OPT)", { solver: "z3" }],
  ["makespan(DelayedSPT) <= 2 * makespan(OPT)", {}],
  ["makespan(RSPT) <= 2 * makespan(OPT)", { model: "startup", repeat: "1" }],
  ["waste <= (n - 1) * (pmax - pmin)", {}],
  ["s <= 1 implies waste <= n - 1", {}],
  ["makespan(H) <= 25/16 * makespan(OPT) and X <= n * s", {}],
])("an invariant is found and certified for %s %j", async (claim, options) => {
  const { verdict, invariant } = recheck(await certificateOf(claim, { ...options, engine: "induction" }));
  expect([verdict, invariant.length > 0]).toEqual(["holds", true]);
});

test.each([
  ["waste <= P", {}],
  ["waste <= 6 * s", {}],
  ["makespan(H) <= 1.5624 * makespan(OPT)", {}],
  ["makespan(H) <= makespan(OPT) + waste", { model: "startup", repeat: "1/100" }],
])("none is found for the false claim %s %j", async (claim, options) => {
  expect((await check(claim, { ...options, engine: "induction" })).verdict).toBe("unknown");
});

test("a premise that no instance meets is proved to be unmet", async () => {
  const certificate = await certificateOf("waste > n * s implies P < 0", { engine: "induction" });
  expect(recheck(certificate).vacuous).toHaveLength(1);
});
