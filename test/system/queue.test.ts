import { readFileSync } from "node:fs";
import { Queue, Worker } from "bullmq";
import { afterEach, beforeEach, expect, test } from "vitest";
import { BUILD, pack, QUEUE_NAME } from "../../src/work/queue/protocol.ts";
import { launch, schedproof, scratch, until } from "../support/cli.ts";
import { freePort, PASSWORD, startRedis } from "../support/redis.ts";

const file = scratch();
const LONG = "check lemma-7 --engine exhaustive --max-jobs 5 --max-p 11 --max-release 10 --json".split(" ");
const SHORT = "check lemma-7 --engine exhaustive --max-jobs 2 --max-release 3 --json".split(" ");
let port;
let redis;
let queue;
let started;

const tracked = (running) => started[started.push(running) - 1];
const coordinator = (args) => tracked(launch([...args, "--queue", redis.url]));
const worker = () => tracked(launch(["worker", "--queue", redis.url, "--workers", "1"]));
const counted = (state, least) => until(async () => (await queue.getJobCounts(state))[state] >= least);

async function kill({ child, done }) {
  child.kill("SIGKILL");
  await done;
}

async function expectAsLocal(running, args) {
  const [{ status, stdout }, local] = [await running.done, await schedproof(args)];
  expect([status, stdout]).toEqual([local.status, local.stdout]);
}

/** A worker that misbehaves. */
async function withImpostor(answer, work) {
  const impostor = new Worker(QUEUE_NAME, answer, { connection: { url: redis.url } }).on("error", () => {});
  await work().finally(() => impostor.close());
}

beforeEach(async () => {
  started = [];
  port = await freePort();
  redis = tracked(await startRedis(port));
  queue = new Queue(QUEUE_NAME, { connection: { url: redis.url } }).on("error", () => {});
});

afterEach(async () => {
  await queue.close();
  for (const running of started.toReversed()) await kill(running);
  for (const { sofar } of started) expect(sofar.stdout + sofar.stderr).not.toContain(PASSWORD);
});

test("three searches share a server, give the local results, and leave nothing behind", async () => {
  const searches = [
    ["check", "makespan(H) <= 1.499 makespan(OPT)", "--json"],
    "check lemma-8 --engine exhaustive --max-jobs 7 --json".split(" "),
    "worst tct --engine exhaustive --max-jobs 4 --json".split(" "),
  ];
  const running = searches.map(coordinator);
  await until(() => running[0].sofar.stderr.includes("no workers are connected"));
  worker();
  worker();
  for (const [index, args] of searches.entries()) await expectAsLocal(running[index], args);
  expect(await queue.getJobCounts("waiting", "active", "failed")).toMatchObject({
    waiting: 0,
    active: 0,
    failed: 0,
  });
});

test("a search survives a killed worker, a killed coordinator and a Redis that loses everything", async () => {
  const args = [...LONG, "--checkpoint", file("checkpoint")];
  const [first, doomed] = [coordinator(args), worker()];
  await counted("completed", 6);
  await kill(doomed);
  worker();
  await counted("completed", 9);
  await kill(first);

  const second = coordinator(args);
  await counted("completed", 12);
  await kill(redis);
  await until(() => second.sofar.stderr.includes("does not answer"));
  tracked(await startRedis(port));
  await expectAsLocal(second, LONG);
  expect(readFileSync(file("checkpoint"), "latin1")).not.toContain(PASSWORD);
});

test("a killed worker's unit is taken over by another", async () => {
  const [running, doomed] = [coordinator(LONG), worker()];
  await counted("completed", 5);
  await counted("active", 1);
  await kill(doomed);
  worker();
  worker();
  await expectAsLocal(running, LONG);
});

test("a counterexample cancels the rest", async () => {
  const args = [
    "check",
    "n < 6 or P > 6",
    "--engine",
    "exhaustive",
    "--max-jobs",
    "6",
    "--max-p",
    "9",
    "--max-release",
    "9",
    "--json",
  ];
  worker();
  await expectAsLocal(coordinator(args), args);
  await until(async () => (await queue.getJobCountByTypes("waiting", "active")) === 0);
});

test.each([
  ["keeps failing", () => Promise.reject(new Error("no luck")), "unit 1 of 1 (1 job) kept failing: no luck"],
  [
    "is answered by another version",
    async ({ data }) => ({ build: "0+0", key: data.key, output: pack({ checked: 6 }) }),
    "is refused",
  ],
  [
    "gets a malformed answer",
    async ({ data }) => ({ build: BUILD, key: data.key, output: pack({ checked: "all" }) }),
    "is refused",
  ],
  [
    "is miscounted",
    async ({ data }) => ({ build: BUILD, key: data.key, output: pack({ checked: 5 }) }),
    "covered 5 instances",
  ],
])("a unit that %s makes the verdict unknown", (_, answer, reason) =>
  withImpostor(answer, async () => {
    const { status, stdout } = await coordinator(SHORT).done;
    expect([status, JSON.parse(stdout).reason]).toEqual([3, expect.stringContaining(reason)]);
  }),
);

test("a worker runs only known tasks, and steps aside for another version", async () => {
  const { done } = worker();
  await queue.add("x", { build: BUILD, task: "eval", key: "k", input: pack("process.exit()") });
  await counted("failed", 1);
  await queue.add("x", { build: "9.9.9+9" });
  expect(await done).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the search needs "9.9.9+9"'),
  });
  expect(await queue.getWaitingCount()).toBe(1);
});

test("a server that is not there, or refuses the password, is a clear error", async () => {
  const urls = {
    ECONNREFUSED: `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`,
    "refused the password": redis.url.replace(PASSWORD, `${PASSWORD}x`),
  };
  for (const [cause, url] of Object.entries(urls)) {
    for (const command of [SHORT, ["worker"]]) {
      expect(await tracked(launch([...command, "--queue", url])).done).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(cause),
      });
    }
  }
});
