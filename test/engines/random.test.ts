import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../src/check/check.ts";
import { problemFrom } from "../../src/claims/problem.ts";
import { aimedCases } from "../../src/engines/random/cases.ts";
import { runsOfH } from "../../src/model/ties.ts";
import { seeded } from "../support/instances.ts";

const random = (claim, options) => check(claim, { engine: "random", ...options });

test.each([
  ["makespan(H) <= 1499/1000 makespan(OPT)", {}, 3],
  ["tct(H) <= 1.33 tct(OPT)", {}, 3],
  ["tct(H) <= 1.399 tct(OPT)", {}, 6],
  ["lemma-8", { ties: "any", maxJobs: 200 }, 2],
  ["lemma-8", { model: "job-setups" }, 3],
  ["theorem-2", { model: "job-setups" }, 2],
])("refutes %s %j, and shrinks to %i jobs", async (claim, options, jobs) => {
  expect((await random(claim, options)).counterexample.instance.jobs).toHaveLength(jobs);
});

test("a run is fixed by its seed, and says what it covered", async () => {
  const [first, again] = [
    await random("preemptions < 6", { seed: 7 }),
    await random("preemptions < 6", { seed: 7 }),
  ];
  expect([first.verdict, JSON.stringify(again)]).toEqual(["refuted", JSON.stringify(first)]);
  expect(await random("theorem-3", { maxJobs: 300, samples: 60, seed: 7 })).toMatchObject({
    verdict: "holds",
    scope: "60 random instances with at most 300 jobs, seed 7",
  });
});

test("ties and long chains of preemptions are common", () => {
  const runs = fc.sample(aimedCases(problemFrom({ claim: "n > 0" }), 20), seeded(400)).map(({ instance }) => {
    const [{ schedule, choices }] = runsOfH(instance, "keep");
    return { ties: choices.length, preemptions: schedule.length - instance.jobs.length };
  });
  expect(runs.filter(({ ties }) => ties > 0).length).toBeGreaterThan(60);
  expect(runs.filter(({ preemptions }) => preemptions >= 4).length).toBeGreaterThan(20);
});
