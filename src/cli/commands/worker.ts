import { validate } from "../../check/options.ts";
import { casesTask } from "../../search/cases/task.ts";
import { rangeTask } from "../../search/exhaustive/enumeration/range.ts";
import { suspectsTask } from "../../search/exhaustive/merging/suspects.ts";
import { statesTask } from "../../search/exhaustive/merging/unit.ts";
import { solveTask } from "../../search/smt/task.ts";
import { installedPrograms } from "../../search/solver/solver.ts";
import { serve } from "../../work/queue/worker.ts";
import { defaultWorkers } from "../../work/session.ts";
import { attended } from "../terminal.ts";

export default async function workerCommand(flags: { queue: string; workers?: number }): Promise<number> {
  validate(flags);
  const { queue: url, workers = defaultWorkers() } = flags;
  const tasks = [solveTask, casesTask, rangeTask, statesTask, suspectsTask];
  return attended((hooks) => serve({ url, workers, tasks, programs: installedPrograms(), ...hooks }));
}
