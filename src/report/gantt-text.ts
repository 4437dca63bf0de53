import type { Exhibit } from "../check/counterexample.ts";
import { makespan, totalCompletionTime } from "../meaning/model/schedule.ts";
import { axisOf, labelsOf, timelineOf } from "./timeline.ts";
import { clipped, readable } from "./words.ts";

const MARKS = { setup: "░", wasted: "x", processing: "█" };
const MAX_PIECES = 20;

export function summaryOf({ title, schedule }: Exhibit): string {
  return `${title}: makespan ${readable(makespan(schedule))}, total completion time ${readable(totalCompletionTime(schedule))}`;
}

/** The schedules one above the other, on one axis. */
export function ganttText(exhibits: readonly Exhibit[]): string[] {
  const timeline = timelineOf(exhibits, MAX_PIECES);
  const place = axisOf(timeline, 72, 1, Math.round);
  const last = timeline.instants[timeline.instants.length - 1];
  const margin =
    3 + Math.max(...timeline.panels.flatMap(({ lanes }) => lanes.map(({ id }) => clipped(id, 12).length)));

  const panels = timeline.panels.flatMap(({ exhibit, lanes }) => [
    summaryOf(exhibit),
    ...lanes.map(({ id, release, spans, completion }) => {
      const cells = new Array<string>(place(completion ?? last)).fill(" ").fill("·", place(release));
      for (const { kind, from, to } of spans) cells.fill(MARKS[kind], place(from), place(to));
      return (
        `  ${clipped(id, 12)}`.padEnd(margin) +
        cells.join("") +
        (completion ? `▏${clipped(readable(completion), 20)}` : "")
      );
    }),
  ]);

  let axis = "";
  const labels = labelsOf(timeline, place, (time) => clipped(readable(time), 14).length + 3);
  for (const time of labels.sort((a, b) => a.compare(b))) {
    if (axis.length <= place(time)) axis = `${axis.padEnd(place(time))}▏${clipped(readable(time), 14)} `;
  }
  return [
    ...panels,
    " ".repeat(margin) + axis.trimEnd(),
    `${" ".repeat(margin)}· waiting   ░ setup   x wasted setup   █ processing${timeline.cut ? "   (the first pieces only)" : ""}`,
  ];
}
