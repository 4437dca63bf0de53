import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { z } from "zod";
import { Unfinished } from "../../src/kernel/basics/errors.ts";
import { decode, encode } from "../../src/work/codec.ts";
import { LocalExecutor } from "../../src/work/local.ts";
import { Runner } from "../../src/work/runner.ts";

/** Later units finish sooner. */
function batch(fails = [], decides = () => false) {
  const started = [];
  const run = async (index, signal) => {
    started.push(index);
    await setTimeout(24 - 3 * index, undefined, { signal });
    if (fails.includes(index)) throw new Unfinished(`unit ${index}`);
    return index;
  };
  return {
    started,
    name: "test",
    size: 8,
    input: (index) => index,
    decides,
    task: { name: "wait", output: z.int(), run },
  };
}

test.each([1, 3, 8])("with %i workers, the outputs are those of a run in order", async (workers) => {
  const runner = new Runner(new LocalExecutor(workers));
  expect(await runner.run(batch())).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  expect(await runner.run(batch([], (index) => index >= 2))).toEqual([0, 1, 2]);
  expect(await runner.run(batch([5], (index) => index === 2))).toEqual([0, 1, 2]);
  await expect(runner.run(batch([1, 2], (index) => index === 4))).rejects.toThrow("unit 1");
});

test("a stored output answers only the unit with the same input", async () => {
  const kept = new Map();
  const runner = new Runner(new LocalExecutor(1), {
    store: { recall: (key) => kept.get(key), record: (key, output) => kept.set(key, output) },
  });
  await runner.run({ ...batch(), size: 4 });
  const shifted = { ...batch(), size: 4, input: (index) => index + 2 };
  expect([await runner.run(shifted), shifted.started]).toEqual([
    [2, 3, 4, 5],
    [4, 5],
  ]);
});

test("data with byte arrays survives encoding, and a cut message does not decode", () => {
  const value = {
    text: "a\nb",
    layers: [Uint8Array.of(10, 0, 255), new Uint8Array()],
    more: { last: Uint8Array.of(7) },
  };
  const bytes = Buffer.concat(encode(value));
  expect(decode(bytes)).toEqual(value);
  expect(() => decode(bytes.subarray(0, -1))).toThrow("length");
});
