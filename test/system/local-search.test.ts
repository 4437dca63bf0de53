import { expect, test } from "vitest";
import { prove } from "../../src/check/prove.ts";
import { climbed } from "../support/climb.ts";

test.each([
  ["tct(H) / tct(OPT)", [14, 24], ["42/29", "25/17"]],
  ["tct(Patient) / tct(SRPT)", [14, 24], ["75/56", "?"]],
  ["makespan", [14], ["25/16"]],
])("with no stored family, the local search on %s at %j jobs reaches %j", async (measure, sizes, known) => {
  expect(await climbed(measure, sizes)).toEqual(known);
});

test("prove refutes a ratio for total completion time that needs 15 jobs", async () => {
  const { counterexample } = await prove("tct(H) <= 1.45 * tct(OPT)", { timeout: 600 });
  expect(counterexample.instance.jobs).toHaveLength(15);
});
