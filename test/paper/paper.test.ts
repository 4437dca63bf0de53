import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TRUE } from "../../src/kernel/logic/formula.ts";
import { algorithmH } from "../../src/meaning/model/algorithm-h.ts";
import { matchingSchedule, reductionOf, validatedTotal } from "../../src/paper/reduction/construction.ts";
import { ReducedSchedules } from "../../src/paper/reduction/decision.ts";
import { allNmts, solveNmts } from "../../src/paper/reduction/nmts.ts";
import { reduce } from "../../src/paper/reduction/reduce.ts";
import { implied } from "../../src/paper/statement.ts";
import { explain } from "../../src/paper/structure/explain.ts";
import { EXACTLY, isMet } from "../../src/paper/structure/relation.ts";
import { TABLE_1 } from "../../src/paper/table-1.ts";
import { rowOf } from "../../src/paper/verify.ts";
import { scratch, start } from "../support/cli.ts";
import { texts } from "../support/instances.ts";

const file = scratch();
const nmts = (x, b) => ({ x: x.map(BigInt), b: b.map(BigInt) });

test("the reduction has the known sizes, and each side is decided", async () => {
  const yes = await reduce(nmts([1, 2, 3, 4], [3, 7]));
  expect(yes).toMatchObject({ reduction: { L: 661n, jobs: 1326n, threshold: 2078509n }, schedulable: true });
  expect(await reduce(nmts([1, 2, 3, 4], [2, 8]))).toMatchObject({ matching: undefined, schedulable: false });
  const big = 10n ** 30n;
  expect(await reduce(nmts([big, big + 1n, 1, 2], [big + 3n, big + 1n]))).toMatchObject({
    schedulable: true,
  });
});

test("the solver's answer follows the threshold, not NMTS", async () => {
  const reduction = reductionOf(nmts([1, 1], [2]));
  const least = validatedTotal(reduction, matchingSchedule(reduction, [[0, 1]])).num;
  expect(`${(await new ReducedSchedules(reduction, least).find(TRUE, {})).total}`).toBe(`${least}`);
  expect(await new ReducedSchedules(reduction, least - 20n).find(TRUE, {})).toBeUndefined();
});

test("NMTS is solved as by trying every order", () => {
  const orders = (items) =>
    items.length === 0
      ? [[]]
      : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
  const instances = [...allNmts(3, 11n)];
  expect(instances).toHaveLength(7 * 45);
  for (const { x, b } of instances) {
    expect(solveNmts({ x, b }) !== undefined).toBe(
      orders(x).some((order) => b.every((target, j) => order[2 * j] + order[2 * j + 1] === target)),
    );
  }
});

test("Table 1 is taken apart as the paper does it", () => {
  const { intervals, classes, relations, X, Y, Z, Cl } = explain(TABLE_1, algorithmH(TABLE_1));
  expect(intervals.indices.map((k) => intervals.pieces[k].length)).toEqual([4, 2, 2, 2, 2, 2, 2, 1, 1, 1]);
  expect(texts([intervals.l, Cl, X, Y, Z])).toEqual(["7", "16+7ε", "9", "7+7ε", "9+9ε"]);
  expect(classes.map(({ chain }) => chain)).toEqual([
    [
      { k: 1, h: 3 },
      { k: 7, h: 1 },
    ],
  ]);
  expect(relations.filter((relation) => isMet(relation, EXACTLY))).toHaveLength(11);
});

test("a check that accepts its false neighbour does not count", async () => {
  const agreeable = async () => ({ verdict: "holds", scope: "everything" });
  const row = await rowOf(
    { id: "x", methods: [{ engine: "e", run: agreeable, control: { statement: "0 = 1", run: agreeable } }] },
    {},
    false,
  );
  expect(row).toMatchObject({ verdict: "unknown", evidence: [{ reason: expect.stringContaining("0 = 1") }] });
});

test("a stronger statement is evidence if it holds, and no counterexample if it fails", async () => {
  const outcome = (verdict) => implied({ run: async () => ({ verdict, scope: "2 jobs" }) }, "1 < 2").run({});
  expect(await outcome("holds")).toEqual({ verdict: "holds", scope: "2 jobs, for 1 < 2, which implies it" });
  expect(await outcome("refuted")).toMatchObject({ verdict: "unknown", reason: "1 < 2 fails" });
});

test("the obligations in proofs/ are what the engine proves; `npm run obligations` rewrites them", async () => {
  expect(
    (await start(process.execPath, ["--import", "tsx", "scripts/obligations.ts", file()]).done).status,
  ).toBe(0);
  const contents = (folder) =>
    readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, "utf8")]);
  expect(contents("proofs/obligations")).toEqual(contents(file()));
});
