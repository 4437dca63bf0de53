import { expect, test } from "vitest";
import { smt } from "../support/smt.ts";

test.each([
  ["makespan(H) <= 3/2 makespan(OPT)", "keep", "holds"],
  ["makespan(H) <= 1499/1000 makespan(OPT)", "keep", 3],
  ["makespan(H) <= 1.333 makespan(OPT)", "any", 2],
  ["tct(H) <= 4/3 tct(OPT)", "keep", "holds"],
  ["tct(H) <= 1.333 tct(OPT)", "keep", 3],
  ["tct(H) <= 1.199 tct(OPT)", "preempt", 2],
  ["for all k: C(H, k) <= 1.499 C(OPT, k)", "keep", 3],
  ["lemma-8", "keep", "holds"],
  ["lemma-8", "preempt", "holds"],
  ["lemma-8", "any", 2],
])("%s, ties %s, up to 3 jobs: %s, with the shortcuts and without", async (claim, ties, expected) => {
  expect(await smt({ claim, ties }, 3)).toBe(expected);
  expect(await smt({ claim, ties }, 3, { plain: "recurrence" })).toBe(expected);
});

test("the shortcuts keep the first size at which 3/2 fails", async () => {
  expect(await smt({ claim: "makespan(H) <= 1.5555 makespan(OPT)" }, 6)).toBe(6);
});

test.each([
  ["s > 0", 1],
  ["makespan(H) <= makespan(OPT) + 1000", 2],
  ["n = 1 implies makespan(H) = s + P", 1],
  ["preemptions <= 1", 3],
  ["s = 0 implies tct(H) = tct(SRPT)", "holds"],
])("no scale, origin or setup time is assumed: %s gives %s", async (claim, expected) => {
  expect(await smt({ claim }, 3)).toBe(expected);
});

test("where the SRPT bound is too weak, a real rival decides", async () => {
  const routes = [];
  // Two jobs cannot both end as SRPT has them if H preempts, unless s = 0.
  const claim = "s > 0 and preemptions > 0 implies tct(OPT) > tct(SRPT)";
  expect(await smt({ claim }, 2, { onSettled: (route) => routes.push(route) })).toBe("holds");
  expect(routes).toEqual(["direct", "rival"]);
  expect(await smt({ claim: "s > 0 and preemptions > 0 implies tct(OPT) > tct(SRPT) + s / 9" }, 2)).toBe(2);
});

test.each([
  [{ claim: "lemma-8", model: "job-setups" }, 3],
  [{ claim: "theorem-2", model: "job-setups" }, 2],
  [{ claim: "theorem-2", model: "startup", repeat: "1" }, 2],
  [{ claim: "theorem-2", model: "startup", repeat: "0" }, "holds"],
])("%j gives %s", async (data, expected) => expect(await smt(data, 3)).toBe(expected));
