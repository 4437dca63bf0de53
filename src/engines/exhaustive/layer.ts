import { z } from "zod";
import { problemFrom } from "../../claims/problem.ts";
import { problemData } from "../../claims/problem-data.ts";
import { siblingModule } from "../../work/modules.ts";
import type { Task } from "../../work/task.ts";
import { type Automaton, automatonFor, type Visit, type Walk } from "./automata.ts";
import { type Grid, gridData, MAX_GRID_JOBS } from "./grid.ts";
import { COLUMN, Rows, StateTable } from "./state-table.ts";

/** How a state came from row `parent` of the layer before: a wait, then a job. `move` is 2 · kind + dropped. */
const link = z.strictObject({ parent: z.int(), gap: z.int(), move: z.int() });
export type Link = z.infer<typeof link>;

const input = z.strictObject({
  problem: problemData,
  grid: gridData,
  jobs: z.int().min(1).max(MAX_GRID_JOBS),
  /** How many jobs the states of `layer` have seen. */
  arrived: z.int().min(0),
  layer: z.instanceof(Uint8Array),
  /** Bytes that the tables may take. */
  memory: z.number(),
});
const output = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("layer"), layer: z.instanceof(Uint8Array) }),
  z.strictObject({ kind: z.literal("last"), count: z.int(), worst: link.optional() }),
]);
type Input = z.infer<typeof input>;
type Output = z.infer<typeof output>;

/**
 * From the states just after one arrival to those just after the next. The last layer is the largest,
 * and is judged without being stored.
 *
 * With a largest release, a state's `clock` is time · kinds + the least kind that may still arrive at
 * this time, so each multiset of jobs is one walk and can be counted. Without one, `clock` is 0.
 */
export default function nextLayer({ problem, grid, jobs, arrived, layer, memory }: Input): Output {
  const automaton = automatonFor(problemFrom(problem), grid, jobs);
  const budget = { bytes: memory };
  const future = jobs - arrived;
  const waited = arrived === 0 ? origin(budget) : wait(automaton, grid, new Rows(layer), future, budget);
  return future === 1
    ? judgeArrivals(automaton, grid, waited)
    : storeArrivals(automaton, grid, waited, future, budget);
}

type Budget = { bytes: number };

function origin(budget: Budget): Rows {
  const table = new StateTable(budget);
  table.reach(0, 0, 0, 0, 1);
  return table;
}

function load(walk: Walk, rows: Rows, row: number): void {
  walk.h = rows.get(row, COLUMN.h);
  walk.other = rows.get(row, COLUMN.other);
  walk.value = rows.value(row);
}

/** Every state in which the next job can find the machines. */
function wait(automaton: Automaton, grid: Grid, layer: Rows, future: number, budget: Budget): Rows {
  const { maxRelease } = grid;
  const kinds = grid.maxP - grid.minP + 1;
  const table = new StateTable(budget);
  const walk = { h: 0, other: 0, value: 0 };
  for (let parent = 0; parent < layer.size; parent++) {
    load(walk, layer, parent);
    let clock = layer.get(parent, COLUMN.clock);
    for (
      let gap = 0;
      maxRelease === undefined ? !automaton.hopeless(walk, future) : clock < (maxRelease + 1) * kinds;
      gap++
    ) {
      const row = table.reach(walk.h, walk.other, clock, walk.value, layer.count(parent));
      if (row >= 0) table.trace(row, parent, gap, 0);
      // A walk at least as bad has gone on from here already; only a count would need this one.
      else if (maxRelease === undefined) break;
      automaton.tick(walk, future);
      if (maxRelease !== undefined) clock += kinds - (clock % kinds);
    }
  }
  return table;
}

/** Calls `reached` for each job that can arrive in each state. `link` is reused between calls. */
function forEachArrival(
  automaton: Automaton,
  grid: Grid,
  waited: Rows,
  reached: (walk: Walk, clock: number, count: number, link: Link) => void,
): void {
  const kinds = grid.maxP - grid.minP + 1;
  const counting = grid.maxRelease !== undefined;
  const [before, after] = [0, 0].map(() => ({ h: 0, other: 0, value: 0 }));
  const link = { parent: 0, gap: 0, move: 0 };
  let [instant, kind, count] = [0, 0, 0];
  const visit: Visit = (h, other, counted, dropped) => {
    after.h = h;
    after.other = other;
    link.move = 2 * kind + Number(dropped);
    reached(after, counting ? instant + kind : 0, counting && counted ? count : 0, link);
  };
  for (let row = 0; row < waited.size; row++) {
    load(before, waited, row);
    after.value = before.value;
    link.parent = waited.get(row, COLUMN.parent);
    link.gap = waited.get(row, COLUMN.gap);
    count = waited.count(row);
    kind = waited.get(row, COLUMN.clock) % kinds;
    instant = waited.get(row, COLUMN.clock) - kind;
    for (; kind < kinds; kind++) automaton.arrive(before, grid.setup + grid.minP + kind, visit);
  }
}

function storeArrivals(
  automaton: Automaton,
  grid: Grid,
  waited: Rows,
  future: number,
  budget: Budget,
): Output {
  const table = new StateTable(budget);
  forEachArrival(automaton, grid, waited, (walk, clock, count, { parent, gap, move }) => {
    if (grid.maxRelease === undefined && automaton.hopeless(walk, future - 1)) return;
    const row = table.reach(walk.h, walk.other, clock, walk.value, count);
    if (row >= 0) table.trace(row, parent, gap, move);
  });
  return { kind: "layer", layer: table.bytes() };
}

function judgeArrivals(automaton: Automaton, grid: Grid, waited: Rows): Output {
  let [total, greatest] = [0, 0];
  let worst: Link | undefined;
  forEachArrival(automaton, grid, waited, (walk, _, count, link) => {
    total += count;
    const excess = automaton.excess(walk);
    if (excess > greatest) [greatest, worst] = [excess, { ...link }];
  });
  return { kind: "last", count: total, worst };
}

export const layerTask: Task<Input, Output> = {
  name: "layer",
  input,
  output,
  module: siblingModule("layer", import.meta.url),
  identity: ({ memory: _, ...rest }) => rest,
  run: nextLayer,
};
