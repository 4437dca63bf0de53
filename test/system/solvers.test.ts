import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { check, worst } from "../../src/index.ts";
import { scratch } from "../support/cli.ts";

const file = scratch();

test.each([
  ["theorem-2", { maxJobs: 5 }, "holds"],
  ["makespan(H) <= 1.499 makespan(OPT)", {}, 3],
  ["lemma-8", {}, "holds"],
  ["lemma-8", { ties: "any" }, 2],
  ["lemma-8", { model: "job-setups" }, 3],
  ["tct(H) <= 4/3 tct(OPT)", { maxJobs: 3 }, "holds"],
  ["tct(H) <= 1.333 tct(OPT)", {}, 3],
  ["s > 0 and preemptions > 0 implies tct(OPT) > tct(SRPT)", { maxJobs: 2 }, "holds"],
  ["theorem-3", { engine: "induction" }, "holds"],
])("all three solvers agree on %s %j: %s", async (claim, options, expected) => {
  for (const solver of ["wasm", "z3", "cvc5"]) {
    const { verdict, counterexample } = await check(claim, { ...options, solver });
    expect([solver, counterexample?.instance.jobs.length ?? verdict]).toEqual([solver, expected]);
  }
});

test("worst ratios over the reals, from both sides", async () => {
  const ratios = async (measure, maxJobs) =>
    (await worst(measure, { maxJobs, solver: "z3" })).sizes
      .map(({ lower, upper }) => upper.eq(lower) && `${lower}`)
      .join(" ");
  expect(await ratios("makespan", 7)).toBe("1 4/3 3/2 3/2 3/2 14/9 14/9");
  expect(await ratios("tct", 5)).toBe("1 6/5 4/3 4/3 15/11");
});

const answers = (folder) =>
  readdirSync(folder).map((name) =>
    execFileSync("cvc5", ["--strict-parsing", `${folder}/${name}`], { encoding: "utf8" }).trim(),
  );

test("cvc5 confirms the obligations in proofs/", () => {
  expect(answers("proofs/obligations")).toEqual(Array(15).fill("unsat"));
});

test("emitted queries are standard SMT-LIB, with the same answers", async () => {
  await check("tct(H) <= 1.19 tct(OPT)", { maxJobs: 2, emitSmt: file("queries") });
  expect(new Set(answers(file("queries")))).toEqual(new Set(["sat", "unsat"]));
});
