import fc from "fast-check";
import { expect, test } from "vitest";
import { and, eq, le } from "../../src/kernel/logic/formula.ts";
import { Linear } from "../../src/kernel/logic/linear.ts";
import { Script } from "../../src/kernel/logic/script.ts";
import { Exact } from "../../src/kernel/numbers/exact.ts";
import { ADVERSARIES } from "../../src/paper/lower-bound/adversaries.ts";
import { checkLowerBound } from "../../src/paper/lower-bound/check.ts";
import { escapeQuery } from "../../src/paper/lower-bound/game.ts";
import { advance, withJob } from "../../src/paper/lower-bound/stage.ts";
import { solve } from "../../src/search/solver/solver.ts";
import { seeded } from "../support/instances.ts";

test("three jobs force 13/12 and no more, by a proof that the checker follows", async () => {
  const result = await checkLowerBound(ADVERSARIES[0], { certify: true });
  expect(result).toMatchObject({ ratio: "13/12", jobs: 3, forced: true, controlEscapes: true });
  expect(result.proofSteps).toBeGreaterThan(10);
});

test("four jobs force 1.12, and the same query at 1.121 has a solution", async () => {
  const result = await checkLowerBound(ADVERSARIES[1]);
  expect(result).toMatchObject({ ratio: "1.12", jobs: 4, forced: true, controlEscapes: true });
});

test("taking short jobs oldest first leaves the ratio as it is with jobs that are not quite alike", async () => {
  for (const tiny of ["0", "1/1000000"]) {
    const lines = ["0 2, 1 _, 2 _", "0 2, 1 _, 4 _"].map((line) => line.replaceAll("_", tiny));
    const result = await checkLowerBound({ lines, ratio: "1.0833", control: "1.0834" });
    expect(result).toMatchObject({ forced: true, controlEscapes: true });
  }
});

test("an adversary that lacks a line is escaped", async () => {
  const { lines, ...claim } = ADVERSARIES[0];
  for (const line of lines) expect((await checkLowerBound({ ...claim, lines: [line] })).forced).toBe(false);
});

test("with two jobs an algorithm can match the optimum, and cannot beat it", async () => {
  const alone = ["0 3, 1 0"];
  expect(await solve(escapeQuery(alone, Exact.of(1001, 1000)))).toBeDefined();
  expect(await solve(escapeQuery(alone, Exact.ONE))).toBeUndefined();
});

test("a line out of release order is refused", () => {
  expect(() => escapeQuery(["2 1, 1 0"], Exact.ONE)).toThrow("order of release");
});

const TICKS = 3;
const inTicks = (count) => Exact.of(count, TICKS);

/** Runs one tick of a real machine. A move names a job, and names none to idle. It may also restart a piece. */
function tick(machine, [job, restarts]) {
  const running = machine.owed[job] === undefined ? undefined : job;
  if (running !== machine.running || restarts) machine.saved = 0;
  machine.running = running;
  machine.now++;
  if (running === undefined) return;
  if (machine.saved < TICKS) machine.saved++;
  else machine.owed[job]--;
  if (machine.saved < TICKS || machine.owed[job] > 0) return;
  machine.total += machine.now;
  machine.owed[job] = undefined;
  machine.running = undefined;
}

/** Asserts that the encoding follows a real machine through each release and the moves after it. */
function follow(script, stages) {
  const machine = { now: 0, total: 0, owed: [], running: undefined, saved: 0 };
  let standing = { time: Exact.ZERO, jobs: [], total: Linear.ZERO };
  for (const [processing, moves] of stages) {
    machine.owed.push(processing);
    for (const [choice, length, restarts] of moves) {
      const chosen = choice % (machine.owed.length + 1);
      const waitsBare = (other) => stages[other]?.[0] === 0 && machine.owed[other] === 0;
      // The encoding takes waiting jobs with no processing oldest first.
      const job = waitsBare(chosen) ? [...stages.keys()].find(waitsBare) : chosen;
      for (let count = 0; count < length; count++) tick(machine, [job, restarts && count === 0]);
    }
    standing = advance(script, withJob(standing, inTicks(processing)), inTicks(machine.now));
    const real = (count) => Linear.of(inTicks(count));
    const agree = standing.jobs.flatMap(({ size, saved }, job) => [
      eq(size, real(machine.owed[job] === undefined ? 0 : TICKS + machine.owed[job])),
      eq(saved, real(job === machine.running ? machine.saved : 0)),
    ]);
    script.assert(and(...agree, le(standing.total, real(machine.total))));
  }
  return machine.total;
}

test("the encoding admits real machines that idle, preempt and restart at will", async () => {
  const move = fc.tuple(fc.nat(11), fc.integer({ min: 1, max: 6 }), fc.boolean());
  const stages = fc.array(fc.tuple(fc.nat(5), fc.array(move, { maxLength: 4 })), {
    minLength: 3,
    maxLength: 3,
  });
  let completing = 0;
  for (const sample of fc.sample(stages, seeded(40))) {
    const script = new Script();
    if (follow(script, sample) > 0) completing++;
    expect(await solve(script), JSON.stringify(sample)).toBeDefined();
  }
  expect(completing).toBeGreaterThan(10);
});
