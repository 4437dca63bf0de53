import { expect, test } from "vitest";
import { checkLowerBound } from "../../src/paper/lower-bound/check.ts";

test("the strongest adversary forces its ratio, and not its control", async () => {
  const result = await checkLowerBound(undefined, { solver: "z3" });
  expect(result).toMatchObject({ ratio: "1.135", forced: true, controlEscapes: true });
});
