import type { VNode } from "preact";
import { sortedCompletions } from "../../../model/schedule.ts";
import type { Row } from "../scene.ts";
import { lineOf } from "./parts.tsx";
import type { Scale } from "./scale.ts";

export const CURVE_HEIGHT = 92;

/** N(t) for each schedule: the number of jobs completed by time t. */
export function Curves({ rows, jobs, scale }: { rows: readonly Row[]; jobs: number; scale: Scale }): VNode {
  const y = (count: number): number => CURVE_HEIGHT - ((CURVE_HEIGHT - 10) * count) / jobs;
  const curves = rows.map(({ title, schedule }, row) => {
    const steps = sortedCompletions(schedule).map((time, index) => `H${scale.x(time)}V${y(index + 1)}`);
    const path = `M${scale.x(scale.ticks[0])} ${y(0)}${steps.join("")}H${scale.width}`;
    return <path key={title} class={lineOf(row)} d={path} />;
  });
  return (
    <>
      <path class="grid" d={`M0 ${y(jobs)}H${scale.width}`} />
      <text class="count" x={16} y={y(jobs) + 9}>
        {jobs}
      </text>
      {curves}
    </>
  );
}
