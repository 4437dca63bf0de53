import { randomBytes } from "node:crypto";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { afterEach, beforeEach, expect, test } from "vitest";
import { z } from "zod";
import { digest } from "../../src/work/codec.ts";
import { BlobStore } from "../../src/work/queue/blobs.ts";
import { QueueExecutor } from "../../src/work/queue/coordinator.ts";
import { inputKey, redisKey, resultKey } from "../../src/work/queue/protocol.ts";
import { reach } from "../../src/work/queue/server.ts";
import { serve } from "../../src/work/queue/worker.ts";
import { Runner } from "../../src/work/runner.ts";
import { OutOfMemory } from "../../src/work/task.ts";
import { until } from "../support/cli.ts";
import { freePort, startRedis } from "../support/redis.ts";

const MB = 2 ** 20;
const bytes = z.instanceof(Uint8Array);
const taskOf = (run) => ({ name: "bytes", input: bytes, output: bytes, run });
const reverse = taskOf((input) => input.toReversed());
let redis;
let admin;
let stop;
let serving;

/** Resolves once the worker has sent a heartbeat. */
const worker = (task, workers = 1) =>
  new Promise((onNotice) => {
    serving.push(
      serve({ url: redis.url, workers, tasks: [task], signal: stop.signal, onNotice }).catch(() => {}),
    );
  });

async function search(inputs, signal) {
  const executor = await QueueExecutor.connect(redis.url, "search");
  const batch = { name: "parts", task: reverse, size: inputs.length, input: (index) => inputs[index] };
  return new Runner(executor, { signal }).run(batch).finally(() => executor.close());
}

async function storedBytes() {
  const sizes = await Promise.all(
    (await admin.keys("*")).map((key) => admin.memory("USAGE", key, "SAMPLES", 0)),
  );
  return sizes.reduce((sum, size) => sum + size, 0);
}
const statistic = async (name) => Number(new RegExp(`^${name}:(\\d+)`, "m").exec(await admin.info())[1]);

beforeEach(async () => {
  redis = await startRedis(await freePort());
  admin = new Redis(redis.url);
  stop = new AbortController();
  serving = [];
});

afterEach(async () => {
  stop.abort();
  await Promise.all(serving);
  admin.disconnect();
  redis.child.kill("SIGKILL");
  await redis.done;
});

test("large units pass through a server a third of their size, and leave under 1 MB", async () => {
  await admin.config("SET", "maxmemory", 32 * MB);
  const inputs = Array.from({ length: 40 }, () => randomBytes(1.25 * MB));
  await worker(reverse, 2);
  expect((await search(inputs)).map(digest)).toEqual(inputs.map((input) => digest(input.toReversed())));
  expect(await storedBytes()).toBeLessThan(MB / 8);
  expect(await admin.info("errorstats")).not.toContain("OOM");
});

test("thousands of small units leave under 1 MB", async () => {
  await worker(reverse, 8);
  expect(await search(Array.from({ length: 2000 }, () => randomBytes(8)))).toHaveLength(2000);
  expect(await storedBytes()).toBeLessThan(MB / 8);
});

test("a long unit's input is fetched once", async () => {
  await worker(taskOf(() => sleep(2500, new Uint8Array())));
  await search([randomBytes(4 * MB)]);
  expect(await statistic("total_net_output_bytes")).toBeLessThan(5 * MB);
});

test("a result that cannot fit is reported, and is not computed again", async () => {
  await admin.config("SET", "maxmemory", 8 * MB);
  let runs = 0;
  await worker(taskOf(() => new Uint8Array(++runs * 16 * MB)));
  await expect(search([randomBytes(8)])).rejects.toThrow("is full");
  expect(runs).toBe(1);
  await until(async () => (await storedBytes()) < MB);
});

test("a unit that outgrows its memory says so, and is not tried again", async () => {
  let runs = 0;
  await worker(taskOf(() => Promise.reject(++runs && new OutOfMemory())));
  await expect(search([randomBytes(8)])).rejects.toThrow(OutOfMemory);
  expect(runs).toBe(1);
});

test("a broken worker does not use up a unit's attempts", async () => {
  let failures = 0;
  await worker(taskOf(() => Promise.reject(new Error(`failure ${++failures}`))));
  await worker(taskOf((input) => sleep(300, input)));
  expect(await search([1, 2, 3, 4].map((byte) => Uint8Array.of(byte)))).toHaveLength(4);
  expect(failures).toBeGreaterThan(0);
});

test("a unit that ends just after it is withdrawn leaves no result", async () => {
  const interrupt = new AbortController();
  let ended;
  await worker(
    taskOf((input) => {
      interrupt.abort(new Error("enough"));
      ended = until(async () => (await admin.keys(inputKey("*"))).length === 0);
      return ended.then(() => input);
    }),
  );
  await expect(search([randomBytes(2 * MB)], interrupt.signal)).rejects.toThrow("enough");
  await ended;
  await until(async () => (await admin.keys("*:active")).length === 0);
  expect(await admin.keys(resultKey("*"))).toEqual([]);
});

test("a search clears what a killed run of it left", async () => {
  await new BlobStore(admin).put(resultKey("search-old"), [randomBytes(2 * MB)]);
  await admin.sadd(redisKey("search", "search"), "search-old");
  await search([]);
  expect(await admin.keys("*search*")).toEqual([]);
});

test("a blob with a piece missing or changed is absent", async () => {
  const [blobs, contents] = [new BlobStore(admin), randomBytes(2 * MB + 1)];
  for (const damage of [() => admin.hdel("blob", "0"), () => admin.hset("blob", "1", Buffer.alloc(MB))]) {
    await blobs.put("blob", [contents]);
    expect(contents.equals(await blobs.get("blob"))).toBe(true);
    await damage();
    expect(await blobs.get("blob")).toBeUndefined();
  }
});

test.each(["/99", "?db=99", "?db=first"])("the database %s is refused", async (ending) => {
  await expect(reach(redis.url + ending)).rejects.toThrow("no database of that number");
});

test.each(["rediss", "REDISS", " rediss"])("%j begins with a TLS handshake", async (scheme) => {
  const HANDSHAKE = 22;
  const firstBytes = [];
  const server = createServer((socket) =>
    socket.once("data", ([first]) => {
      firstBytes.push(first);
      socket.destroy();
    }),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  await expect(reach(`${scheme}://:secret@127.0.0.1:${server.address().port}`)).rejects.toThrow("cannot use");
  server.close();
  expect(firstBytes).toEqual([HANDSHAKE]);
});
