/** A task that keeps its name must keep its outputs, or a resumed search would mix two meanings. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { decode, digest } from "../../src/work/codec.ts";
import { scratch } from "../support/cli.ts";

const file = scratch();

/** The search that a checkpoint names, and the digest of each unit's output by its key. */
function contentsOf(path) {
  const bytes = readFileSync(path);
  const records = [];
  for (let at = bytes.indexOf("\n") + 1; at < bytes.length; ) {
    const [key, length] = bytes.toString("latin1", at, at + 82).split(" ");
    at += 82 + Number(length);
    records.push([key, decode(bytes.subarray(at - Number(length), at))]);
  }
  const [[, search], ...units] = records;
  return { search, outputs: new Map(units.map(([key, output]) => [key, digest(output)])) };
}

test("units that a release stored have the same outputs today", async () => {
  let compared = 0;
  for (const name of ["enumeration", "merged-general", "merged-makespan", "merged-total"]) {
    const stored = contentsOf(`test/fixtures/release-2/${name}.checkpoint`);
    const { claim, engine, maxJobs, maxP, maxRelease } = stored.search;
    await check(claim, { engine, maxJobs, maxP, maxRelease, workers: 1, checkpoint: file(name) });
    const shared = [...contentsOf(file(name)).outputs].filter(([key]) => stored.outputs.has(key));
    expect(shared, name).toEqual(shared.map(([key]) => [key, stored.outputs.get(key)]));
    compared += shared.length;
  }
  expect(compared).toBeGreaterThan(0);
});
