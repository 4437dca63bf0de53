import { z } from "zod";
import { problemFrom } from "../../../claims/problem.ts";
import { problemData } from "../../../claims/problem-data.ts";
import { siblingModule } from "../../../work/modules.ts";
import type { Task } from "../../../work/task.ts";
import { gridData, MAX_GRID_JOBS } from "../grid.ts";
import type { Size } from "../size.ts";
import { timingOf } from "../timing.ts";
import type { Automaton } from "./automaton.ts";
import { Expansion } from "./expansion.ts";
import { automatonFor, routeData } from "./routes.ts";
import { sliceData, sliceOf } from "./slice.ts";

const input = z.strictObject({
  problem: problemData,
  grid: gridData,
  jobs: z.int().min(1).max(MAX_GRID_JOBS),
  route: routeData,
  /** How many jobs the states in `rows` have seen. */
  arrived: z.int().min(0),
  rows: z.instanceof(Uint8Array),
  /** Bytes that the tables may take. */
  memory: z.number(),
});
const output = z.strictObject({
  count: z.int().min(0),
  work: z.int().min(0),
  /** The last layer has no slice, but may have a walk that fails. */
  slice: sliceData.optional(),
  worst: z.strictObject({ excess: z.number(), parent: z.int().min(0), step: z.int().min(0) }).optional(),
});
type Input = z.infer<typeof input>;
type Output = z.infer<typeof output>;

/** A worker gets many units of one search in a row, and an automaton's tables take time to fill. */
let last: { name: string; size: Size; automaton: Automaton } | undefined;

/** Takes some states of one layer through the next arrival. */
export default function expandStates({ arrived, rows, memory, ...search }: Input): Output {
  const name = JSON.stringify(search);
  if (last?.name !== name) {
    const { grid, jobs, route } = search;
    const problem = problemFrom(search.problem);
    const size = { problem, grid, jobs, timing: timingOf(problem, grid, jobs) };
    last = { name, size, automaton: automatonFor(size, route) };
  }
  const { size, automaton } = last;
  const future = size.jobs - arrived;
  const expansion = new Expansion(automaton, size, future, { bytes: memory }, rows);
  const result =
    future === 1 ? { worst: expansion.judged() } : { slice: sliceOf(expansion.stored(), automaton) };
  return { count: expansion.count, work: expansion.work, ...result };
}

export const statesTask: Task<Input, Output> = {
  name: "states",
  input,
  output,
  module: siblingModule("unit", import.meta.url),
  identity: ({ memory: _, ...rest }) => rest,
  run: expandStates,
};
