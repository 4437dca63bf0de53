import { appendFileSync, copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Checkpoint } from "../../src/work/checkpoint.ts";
import { digest } from "../../src/work/codec.ts";
import { json, launch, MAIN, schedproof, scratch, start, until } from "../support/cli.ts";

const file = scratch();
const search = { claim: "a", maxJobs: 3 };

function written(name) {
  const checkpoint = Checkpoint.open(file(name), search);
  checkpoint.record(digest(1), { layer: Uint8Array.of(1, 2) });
  checkpoint.close();
  return file(name);
}

test("a record that was never committed is overwritten", () => {
  const path = written("torn");
  appendFileSync(path, `${digest(2)} 00000000`);
  for (const size of [1, 2]) {
    const checkpoint = Checkpoint.open(path, search);
    expect([checkpoint.size, checkpoint.recall(digest(1))]).toEqual([size, { layer: Uint8Array.of(1, 2) }]);
    checkpoint.record(digest(3), 3);
    checkpoint.close();
  }
});

test("any changed byte, and any cut, is refused and left as it is", () => {
  const path = written("damaged");
  const whole = readFileSync(path);
  for (let position = 1; position < whole.length; position++) {
    for (const bytes of [whole.with(position, whole[position] ^ 1), whole.subarray(0, position)]) {
      writeFileSync(path, bytes);
      expect(() => Checkpoint.open(path, search)).toThrow(/damaged|not a schedproof checkpoint|has format/);
      expect(readFileSync(path).equals(bytes)).toBe(true);
    }
  }
});

test("a checkpoint of another search, or one in use, is refused", () => {
  const path = written("other");
  expect(() => Checkpoint.open(path, { ...search, maxJobs: 4 })).toThrow(
    "another search: its maxJobs is 3, not 4",
  );
  const first = Checkpoint.open(path, search);
  expect(() => Checkpoint.open(path, search)).toThrow(`in use by process ${process.pid}`);
  first.close();
});

const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
const ENUMERATED = "--engine exhaustive --max-jobs 5 --max-p 3 --max-release 4 --workers 1".split(" ");

test.each([
  ["SIGKILL", 700, ["check", "for all earlier V: makespan(OPT[V]) <= makespan(OPT)", ...ENUMERATED]],
  ["SIGINT", 600, ["check", "for all earlier V: n < 5 or C(H, 1) < 4 or P < 15", ...ENUMERATED]],
  ["SIGKILL", 2e5, ["check", "lemma-8", "--engine", "exhaustive", "--max-jobs", "8", "--setup", "2"]],
  ["SIGKILL", 500, ["check", "tct(H) <= 1.33 tct(OPT)", "--workers", "1"]],
  ["SIGKILL", 1200, ["check", "tct(H) <= 15/11 tct(OPT)", "--engine", "cases", "--max-jobs", "5"]],
])("after %s at %i bytes, %j ends as an unbroken run does", async (signal, bytes, args) => {
  const path = file(digest(args));
  const broken = launch([...args, "--checkpoint", path]);
  await until(() => sizeOf(path) > bytes);
  broken.child.kill(signal);
  expect((await broken.done).status).toBe(signal === "SIGINT" ? 130 : null);

  const [resumed, unbroken] = await Promise.all([
    schedproof([...args, "--checkpoint", path]),
    schedproof(args),
  ]);
  expect(resumed.stderr).toMatch(/resuming .* finished unit/);
  expect([resumed.status, resumed.stdout]).toEqual([unbroken.status, unbroken.stdout]);
});

test("a disk that fills up gives unknown, and the search goes on once there is room", async () => {
  const args = [
    "check",
    "lemma-8",
    "--engine",
    "exhaustive",
    "--max-jobs",
    "6",
    "--checkpoint",
    file("full"),
  ];
  const limited = await start("sh", ["-c", 'ulimit -f 100; exec "$@"', "sh", process.execPath, MAIN, ...args])
    .done;
  expect([limited.status, limited.stdout]).toEqual([
    3,
    expect.stringContaining("cannot write the checkpoint"),
  ]);
  expect(await json(args)).toMatchObject({ status: 0, verdict: "holds" });
});

test("a stored checkpoint of format 1 still opens, and answers all of its search", async () => {
  copyFileSync("test/fixtures/lemma-7.checkpoint", file("stored"));
  const args = [
    "check",
    "lemma-7",
    "--engine",
    "exhaustive",
    "--max-jobs",
    "3",
    "--max-p",
    "10",
    "--max-release",
    "12",
  ];
  expect(await json([...args, "--checkpoint", file("stored")])).toMatchObject({
    verdict: "holds",
    instancesBySize: ["10", "1255", "79420"],
  });
  expect(sizeOf(file("stored"))).toBe(sizeOf("test/fixtures/lemma-7.checkpoint"));
});
