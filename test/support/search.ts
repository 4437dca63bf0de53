import { LocalExecutor } from "../../src/work/local.ts";
import { Runner } from "../../src/work/runner.ts";

/** Runs units in this thread, one at a time, which is quicker than starting workers for a tiny search. */
export const inlineExecutor = {
  capacity: 1,
  execute: async ({ task, input }, signal) => task.run(input, signal),
};
export const inline = new Runner(inlineExecutor);

/** Like `inline`, but shows each finished unit to `seen`, and reports a failure as a worker does. */
export const watched = (seen, options) =>
  new Runner(
    {
      capacity: 1,
      async execute({ task, input }) {
        const output = await task.run(input);
        seen(input, output, task);
        return output;
      },
    },
    options,
  );

export const withWorkers = async (workers, work) => {
  const executor = new LocalExecutor(workers);
  return work(new Runner(executor)).finally(() => executor.close());
};

/** "holds", "unknown", or the number of jobs in the counterexample. */
export const brief = (finding) => finding.found?.instance.jobs.length ?? finding.verdict;
