import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Exact } from "../../src/kernel/numbers/exact.ts";
import { instanceOf } from "../../src/meaning/model/instance.ts";
import { Searcher } from "../../src/page/browser/searcher.ts";
import { pack, unpack } from "../../src/page/codec.ts";

let workers;

/** A worker that answers only when it is told to. */
class IdleWorker {
  turns = [];
  ended = false;
  constructor() {
    workers.push(this);
  }
  postMessage(text) {
    this.turns.push(unpack(text));
  }
  terminate() {
    this.ended = true;
  }
  answer(lower, upper) {
    this.onmessage({ data: pack({ lower: Exact.of(lower), upper: Exact.of(upper), schedule: [] }) });
  }
}

beforeEach(() => {
  workers = [];
  vi.stubGlobal("Worker", IdleWorker);
});
afterEach(() => vi.unstubAllGlobals());

const [first, second] = [1, 2].map((p) => ({ instance: instanceOf(1, [[0, p]]), by: "OPT" }));

function searching(question) {
  const searcher = new Searcher("worker");
  searcher.want([question]);
  return [searcher, workers[0]];
}

test("an answer that comes late is kept for its own instance, and not shown for the next", () => {
  const [searcher, worker] = searching(first);
  searcher.want([second]);
  worker.answer(2, 2);
  expect([`${searcher.bracket(first).upper}`, searcher.bracket(second)]).toEqual(["2", undefined]);
  expect([worker.ended, worker.turns.map(({ instance }) => `${instance.jobs[0].processing}`)]).toEqual([
    false,
    ["1", "2"],
  ]);
});

test("a long turn is stopped when its instance goes, and only then", () => {
  const [searcher, worker] = searching(first);
  worker.answer(1, 9);
  worker.answer(1, 8);
  searcher.want([first]);
  expect([worker.ended, `${worker.turns.at(-1).known.upper}`]).toEqual([false, "8"]);
  searcher.want([second]);
  expect([worker.ended, workers[1].turns.length]).toEqual([true, 1]);
});

test("a search is given up, and goes on when asked", () => {
  const [searcher, worker] = searching(first);
  for (let turn = 0; turn < 4; turn++) worker.answer(1, 9);
  expect([searcher.isSearching(first), worker.turns.length]).toEqual([false, 4]);
  searcher.searchLonger();
  expect(worker.turns.map(({ milliseconds }) => milliseconds)).toEqual([25, 200, 1600, 12_800, 102_400]);
});

test("a worker that cannot run ends the search", () => {
  const [searcher, worker] = searching(first);
  worker.onerror();
  expect([searcher.broken, searcher.isSearching(first)]).toEqual([true, false]);
});
