import { z } from "zod";
import { problemFrom } from "../../claims/problem.ts";
import { problemData } from "../../claims/problem-data.ts";
import { unitIdentity } from "../../claims/stored.ts";
import { programOf, SOLVERS, solve } from "../../logic/solver.ts";
import type { Task } from "../../work/task.ts";
import { encodeQuery, queryData } from "./queries.ts";

const input = z.strictObject({ problem: problemData, query: queryData, solver: z.enum(SOLVERS) });
/** `model` is null for `unsat`. */
const output = z.strictObject({ model: z.record(z.string(), z.union([z.string(), z.boolean()])).nullable() });

/** One query. An `unsat` counts only if the premises alone can be met. */
export const solveTask: Task<z.infer<typeof input>, z.infer<typeof output>> = {
  name: "smt",
  input,
  output,
  needs: ({ solver }) => programOf(solver),
  identity: (unit) => ({ ...unit, problem: unitIdentity(unit.problem, unit.query.jobs) }),
  async run({ problem, query, solver }, signal) {
    const { encoding, script } = encodeQuery(problemFrom(problem), query);
    if (!(await solve(encoding.script, { solver, signal }))) {
      throw new Error("a query's premises are contradictory");
    }
    const assignment = await solve(script, { solver, signal });
    if (!assignment) return { model: null };
    const values = [...assignment].map(([name, value]) => [
      name,
      typeof value === "boolean" ? value : `${value}`,
    ]);
    return { model: Object.fromEntries(values) };
  },
};
