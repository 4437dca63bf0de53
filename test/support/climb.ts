import { measureRatio } from "../../src/claims/measure-ratio.ts";
import { ratioFrom } from "../../src/claims/ratio.ts";
import { climbRatio } from "../../src/engines/random/climb.ts";

/** The exact ratio of the last family that the local search gives at each size, where each size starts from those before. */
export async function climbed(measure, sizes, options = {}) {
  const ratio = ratioFrom(measure, options);
  const starts = [];
  for (const jobs of sizes) {
    let last;
    for await (const instance of climbRatio(ratio.problem, {
      jobs,
      seed: 1,
      starts,
      breathe: async () => {},
    }))
      last = instance;
    starts.push(last);
  }
  return starts.map((instance) => `${measureRatio(ratio, { instance }, { nodes: 2000, runs: 4 }).value}`);
}
