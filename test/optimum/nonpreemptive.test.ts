import fc from "fast-check";
import { expect, test } from "vitest";
import { instanceOf } from "../../src/model/instance.ts";
import { totalCompletionTime } from "../../src/model/schedule.ts";
import { findFault } from "../../src/model/validate.ts";
import { optimalNonpreemptiveTct } from "../../src/optimum/nonpreemptive.ts";
import { MODELS, seeded, smallInstances, wholeRows } from "../support/instances.ts";

/** Tries every order. */
function bestOrder(jobs, now = 0) {
  const costs = jobs.map(({ r, s, p }, job) => {
    const end = Math.max(now, r) + s + p;
    return end + bestOrder(jobs.toSpliced(job, 1), end);
  });
  return jobs.length === 0 ? 0 : Math.min(...costs);
}

test.each([
  [1, "0 6, 1 1, 4 1, 12 1", "37"],
  [0, "0 5, 1 2, 2 4, 3 1", "28"],
  [0, "0 1, ε 0", "1+2ε"],
])("s = %i with jobs %s gives %s", (setup, jobs, total) => {
  const rows = jobs.split(", ").map((job) => job.split(" "));
  const { lower, upper } = optimalNonpreemptiveTct(instanceOf(setup, rows));
  expect([`${lower}`, `${upper}`]).toEqual([total, total]);
});

test.each(MODELS)("in model $model $repeat it matches the best of all orders", (model) => {
  fc.assert(
    fc.property(smallInstances(model), (instance) => {
      const { lower, upper, schedule } = optimalNonpreemptiveTct(instance);
      const best = `${bestOrder(wholeRows(instance))}`;
      expect([`${lower}`, `${upper}`, `${totalCompletionTime(schedule)}`]).toEqual([best, best, best]);
      expect([findFault(instance, schedule), schedule.length]).toEqual([undefined, instance.jobs.length]);
    }),
    seeded(100),
  );
});
