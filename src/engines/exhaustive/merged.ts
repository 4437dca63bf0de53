import { plural } from "../../basics/plural.ts";
import { type Case, dataOf, type Problem } from "../../claims/problem.ts";
import { hasSubsets } from "../../claims/syntax.ts";
import type { Runner } from "../../work/runner.ts";
import { automatonBytes } from "./automata.ts";
import { type Grid, Kinds } from "./grid.ts";
import { type Link, layerTask } from "./layer.ts";
import type { Covered } from "./size.ts";
import { COLUMN, Rows } from "./state-table.ts";

/** Searches states instead of instances, a layer for each arrival. `found` fails by the most. */
export async function searchMerged(
  problem: Problem,
  grid: Grid,
  jobs: number,
  runner: Runner,
  megabytes: number,
): Promise<Covered> {
  const layers: Uint8Array<ArrayBuffer>[] = [];
  for (let arrived = 0; ; arrived++) {
    const layer = layers.at(-1) ?? new Uint8Array();
    // The newest layer is held twice, here and by the worker. A table may leave its old copy behind.
    const held = layers.reduce(
      (bytes, { length }) => bytes + length,
      layer.length + automatonBytes(problem, grid, jobs),
    );
    const memory = (megabytes * 2 ** 20 - held) / 1.5;
    const [output] = await runner.run({
      name: `${plural(jobs, "job")}, layer ${arrived + 1}`,
      task: layerTask,
      size: 1,
      input: () => ({ problem: dataOf(problem), grid, jobs, arrived, layer, memory }),
    });
    if (output.kind === "layer") layers.push(output.layer);
    else {
      return {
        count: BigInt(output.count),
        found: output.worst && retrace(problem, grid, layers, output.worst),
      };
    }
  }
}

function retrace({ claim, model }: Problem, grid: Grid, layers: readonly Uint8Array[], last: Link): Case {
  const links = [last];
  for (const layer of layers.toReversed()) {
    const [parent, gap, move] = [COLUMN.parent, COLUMN.gap, COLUMN.move].map((column) =>
      new Rows(layer).get(links[0].parent, column),
    );
    links.unshift({ parent, gap, move });
  }
  let time = 0;
  const releases = links.map(({ gap }) => {
    time += gap;
    return time;
  });
  const instance = new Kinds(grid, model).instance({ releases, kinds: links.map(({ move }) => move >> 1) });
  return {
    instance,
    subset: hasSubsets(claim) ? [...links.keys()].filter((job) => links[job].move % 2 === 0) : undefined,
  };
}
