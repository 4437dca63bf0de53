import type { WorstRatio } from "../check/supremum.ts";
import type { WorstResult } from "../check/worst.ts";
import { Exact } from "../kernel/numbers/exact.ts";
import type { Drawing } from "./drawing.ts";
import { type PlotMark, plotDrawing } from "./plot.ts";

const OBJECTIVES = new Map([
  ["makespan", "makespan"],
  ["tct", "total completion time"],
]);

function markOf(x: Exact, { lower, upper, unbounded }: Omit<WorstRatio, "jobs">, finished = true): PlotMark {
  return {
    x: x.approximate(),
    tick: `${x}`,
    y: unbounded ? "unbounded" : lower,
    exact: unbounded || (finished && Boolean(upper?.eq(lower))),
  };
}

/** The worst ratio against the number of jobs, or against the swept parameter. In the paper's model, H's own two have 25/16 marked. */
export function ratioDrawing({ measure, ratio, sizes, sweep, parameter, model }: WorstResult): Drawing {
  const objective = OBJECTIVES.get(measure);
  const marks =
    sweep?.map((row) => markOf(row.value, row, row.finished)) ??
    sizes.map((row) => markOf(Exact.of(row.jobs), row));
  return plotDrawing({
    title: objective ? `H's worst ratio for ${objective}` : `The worst ${ratio}`,
    across: parameter ?? "jobs, at most",
    series: [{ colour: "blue", marks }],
    levels: objective && model === "setup" ? [Exact.of(25, 16)] : [],
  });
}
