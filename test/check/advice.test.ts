/** Advice is a field beside the cause, and the command line puts the two together. */
import { expect, test } from "vitest";
import { attempt } from "../../src/check/attempts.ts";
import { command, commandJson } from "../support/in-process.ts";

const GRID = ["--engine", "exhaustive", "--max-jobs"];

test.each([
  [["prove", "theorem-2", "--setup", "0"], 2, "no --setup; to fix the setup time, give --assume 's = 0'"],
  [["check", "P >= 0", "--engine", "random", "--samples", "1", "--setup", "0"], 0, "give --assume 's = 0'"],
  [["check", "P >= 0", ...GRID, "9999"], 2, 'under --engine exhaustive; "schedproof prove" picks'],
  [
    ["check", "P >= 0", ...GRID, "1", "--max-p", "99999"],
    2,
    /kinds of job; lower --max-p .*; "schedproof prove"/,
  ],
  [
    ["worst", "tct", "--assume", "s = 0", ...GRID, "2"],
    2,
    /rules out the whole grid.* s = 1, .*; --setup 0 gives a grid/,
  ],
])("%j", async (args, status, message) => {
  const result = await command(args);
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(status);
});

test("an unknown verdict keeps its advice apart from its reason", async () => {
  const args = ["check", "tct(OPT) <= 99", "--assume", "rmax >= 200", ...GRID, "2"];
  const { verdict, reason, advice } = await commandJson(args);
  expect([verdict, advice]).toEqual(["unknown", "give --max-release to bound the gaps"]);
  expect(reason).not.toContain("--max-release");
  expect((await command(args)).stdout).toContain(`\n  ${advice}\n  "schedproof prove" picks`);
});

test("prove reports an engine's refusal whole, and without the advice", async () => {
  const { summary } = await attempt({ claim: "P >= 0", engine: "exhaustive", maxP: 99999 });
  expect(summary).toBe("the grid has 99999 kinds of job");
});
