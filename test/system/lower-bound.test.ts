import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ADVERSARIES } from "../../src/paper/lower-bound/adversaries.ts";
import { checkLowerBound } from "../../src/paper/lower-bound/check.ts";

test("six jobs force 1.135, and the same query at 1.137 has a solution", async () => {
  const result = await checkLowerBound(ADVERSARIES[2], { solver: "z3" });
  expect(result).toMatchObject({ ratio: "1.135", forced: true, controlEscapes: true });
  // The README gives the bound that is tested here.
  expect(readFileSync("README.md", "utf8")).toMatch(new RegExp(`below\\s+${result.ratio}\\b`));
});
