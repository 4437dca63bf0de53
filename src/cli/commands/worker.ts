import { validate } from "../../check/options.ts";
import { suspectsTask } from "../../engines/exhaustive/merging/suspects.ts";
import { statesTask } from "../../engines/exhaustive/merging/unit.ts";
import { rangeTask } from "../../engines/exhaustive/range.ts";
import { solveTask } from "../../engines/smt/task.ts";
import { installedPrograms } from "../../logic/solver.ts";
import { serve } from "../../work/queue/worker.ts";
import { defaultWorkers } from "../../work/session.ts";
import { attended } from "../terminal.ts";

export default async function workerCommand(flags: { queue: string; workers?: number }): Promise<number> {
  validate(flags);
  const { queue: url, workers = defaultWorkers() } = flags;
  const tasks = [solveTask, rangeTask, statesTask, suspectsTask];
  return attended((hooks) => serve({ url, workers, tasks, programs: installedPrograms(), ...hooks }));
}
