import { mkdirSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { problemFrom } from "../../src/claims/problem.ts";
import { aimedCases } from "../../src/engines/random/cases.ts";
import { mapTimes } from "../../src/model/instance.ts";
import { runsOfH } from "../../src/model/ties.ts";
import { Exact } from "../../src/numbers/exact.ts";
import { COQ_THEOREMS, withCoq } from "../../src/paper/coq.ts";
import { TABLE_1 } from "../../src/paper/table-1.ts";
import { json, scratch } from "../support/cli.ts";
import { seeded, smallInstances } from "../support/instances.ts";

const file = scratch();

test("Coq's H and the TypeScript H make the same pieces", async () => {
  const instances = [
    mapTimes(TABLE_1, (time) => time.at(Exact.of(1, 100)).times(Exact.of(100))),
    ...fc.sample(smallInstances({}, { minP: 1, maxJobs: 8 }), seeded(300)),
    ...fc
      .sample(aimedCases(problemFrom({ claim: "n > 0" }), 12), seeded(300))
      .map(({ instance }) => instance),
  ];
  const runs = instances.map((instance) => [...runsOfH(instance, "keep")][0]);
  expect(runs.filter(({ choices }) => choices.length > 0).length).toBeGreaterThan(50);
  expect(
    runs.filter(({ schedule }) => schedule.some(({ start }, i) => i > 0 && schedule[i - 1].end.lt(start)))
      .length,
  ).toBeGreaterThan(50);

  // Coq's H keeps a piece of length 0 where a job is displaced before it has begun.
  const show =
    "Definition show s jobs := flat_map (fun p => if start p <? stop p then [Z.of_nat (label (owner p)); start p; stop p] else []) (rev (H s jobs)).";
  const queries = instances.map(
    ({ setup, jobs }) =>
      `Compute show ${setup} [${jobs.map((job, i) => `Job ${i} ${job.release} ${job.processing}`).join("; ")}].`,
  );
  const output = await withCoq(({ evaluate }) => evaluate([show, ...queries].join("\n")));
  expect([...output.matchAll(/\[([^\]]*)\]/g)].map(([, list]) => list.match(/\d+/g).join())).toEqual(
    runs.map(({ schedule }) => schedule.flatMap(({ job, start, end }) => [job, start, end]).join()),
  );
});

test("--coq adds evidence for any number of jobs", async () => {
  const { status, evidence } = await json(["check", "three-halves-tight", "--coq"]);
  expect([status, evidence.at(-1)]).toMatchObject([
    0,
    { engine: "coq", verdict: "holds", scope: expect.stringContaining("any number of jobs") },
  ]);
});

test.each([
  ["Admitted.", "rests on an assumption"],
  ["Proof. reflexivity. Qed.", "coqc failed"],
])("a false theorem that ends in %s is not accepted", async (proof, reason) => {
  const theorem = (name) => `Theorem ${name} : 0 = 1. ${proof}`;
  const sources = {
    _CoqProject: "Definitions.v Window.v Theorems.v",
    "Definitions.v": "",
    "Window.v": theorem("window"),
    "Theorems.v": [
      "From Schedproof Require Window.",
      ...COQ_THEOREMS.filter((name) => !name.includes(".")).map(theorem),
    ].join("\n"),
  };
  mkdirSync(file(reason));
  for (const [name, text] of Object.entries(sources)) writeFileSync(file(`${reason}/${name}`), text);
  await expect(withCoq(async () => "accepted", undefined, file(reason))).rejects.toThrow(reason);
});
