/** What the first release wrote, which every later one must still open and still print. */
import { copyFileSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recheck } from "../src/index.ts";
import { json, scratch } from "./support/cli.ts";

const STORED = "test/fixtures/release-1";
const file = scratch();

test.each(readdirSync(STORED).filter((name) => name.endsWith(".cert")))("%s still passes", (name) => {
  expect(recheck(readFileSync(join(STORED, name), "utf8"))).toMatchObject({ verdict: "holds" });
});

async function resume(name, claim, flags) {
  copyFileSync(join(STORED, name), file(name));
  const result = await json([...claim, ...flags.split(" "), "--workers", "1", "--checkpoint", file(name)]);
  return { ...result, grew: statSync(file(name)).size > statSync(join(STORED, name)).size };
}

const grid = "--engine exhaustive --max-jobs";

test.concurrent.each([
  ["enumeration", "lemma-7", `${grid} 3 --max-release 5`, "holds"],
  ["merged", "theorem-3", `${grid} 4 --max-p 3`, "holds"],
  ["merged-counted", "theorem-2", `${grid} 3 --max-p 3 --max-release 4`, "holds"],
  ["smt", "theorem-3", "--max-jobs 3", "holds"],
  ["smt-refuted", "makespan(H) <= 5/4 * makespan(OPT)", "--model job-setups --max-jobs 3", "refuted"],
])("the %s checkpoint answers all of its search", async (name, claim, flags, verdict) => {
  expect(await resume(`${name}.checkpoint`, ["check", claim], flags)).toMatchObject({ verdict, grew: false });
});

test.concurrent.each([
  ["smt", "--max-jobs 2"],
  ["enumeration", `${grid} 2 --max-release 2`],
])("the %s checkpoint of a wrong holds opens, and its wrong units are done again", async (name, flags) => {
  const claim = "(for all k: C(H,k) <= C(H,k+1)) implies n >= 2";
  const result = await resume(`${name}-missing-completion.checkpoint`, ["check", claim], flags);
  expect(result).toMatchObject({ verdict: "refuted" });
});

test("the checkpoints of worst and of the window lemma still resume", async () => {
  const [ratios, window] = await Promise.all([
    resume("worst.checkpoint", ["worst", "makespan"], "--max-jobs 3"),
    resume("window.checkpoint", ["check", "window-lemma"], `${grid} 3 --max-release 3`),
  ]);
  expect(ratios).toMatchObject({ lower: "3/2", upper: "3/2", grew: false });
  expect(window).toMatchObject({ verdict: "holds", instances: "1595", grew: false });
});

/** Each field's path and type. Sentences and witnesses may improve; what a program reads must stay. */
function fieldsOf(value, path = "") {
  if (value === null || typeof value !== "object")
    return [`${path}: ${value === null ? null : typeof value}`];
  return Object.entries(value).flatMap(([key, part]) =>
    fieldsOf(part, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
}

const outputs = JSON.parse(readFileSync(join(STORED, "outputs.json"), "utf8"));

test.concurrent.each(outputs)("$args keeps its status and its JSON", async ({ args, status, output }) => {
  const now = await json(["check", "worst"].includes(args[0]) ? [...args, "--workers", "1"] : args);
  expect(fieldsOf(now)).toEqual(expect.arrayContaining(fieldsOf(output)));
  const { verdict, lower, upper, instances, h, threshold } = output;
  expect(now).toMatchObject(
    JSON.parse(JSON.stringify({ status, verdict, lower, upper, instances, h, threshold })),
  );
});
