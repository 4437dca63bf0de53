import type { Exhibit } from "../check/counterexample.ts";
import type { Exact } from "../kernel/numbers/exact.ts";
import { makespan, sortedCompletions } from "../meaning/model/schedule.ts";
import { box, CHARACTER, type Drawing, diamond, label, line, type Point, type Shape } from "./drawing.ts";
import { summaryOf } from "./gantt-text.ts";
import { axisOf, labelsOf, type Span, share, timelineOf } from "./timeline.ts";
import { clipped, readable } from "./words.ts";

const [WIDTH, RIGHT, LANE, MAX_PIECES, CURVE_HEIGHT, CURVE_STEPS] = [860, 50, 19, 30, 120, 300];

function spanShapes(kind: Span["kind"], left: number, right: number, middle: number): Shape[] {
  const [top, bottom] = [middle - 6, middle + 6];
  if (kind !== "wasted") return [box([left, top], [right, bottom], kind === "setup" ? "grey" : "blue")];
  const cross = [line([left, top], [right, bottom], "rust"), line([left, bottom], [right, top], "rust")];
  return [box([left, top], [right, bottom], "sand", "rust"), ...cross];
}

function releaseMark([x, y]: Point): Shape {
  return {
    kind: "path",
    points: [
      [x - 8, y - 5],
      [x, y],
      [x - 8, y + 5],
    ],
    stroke: "ink",
    fill: "white",
  };
}

function completionMark([x, y]: Point): Shape {
  return diamond([x + 4, y], "ink");
}

/** Schedules one above the other on one time axis. `withCurves` adds N(t), which a cut chart always has. */
export function ganttDrawing(exhibits: readonly Exhibit[], withCurves: boolean): Drawing {
  const timeline = timelineOf(exhibits, MAX_PIECES);
  const names = timeline.panels.flatMap(({ lanes }) => lanes.map(({ id }) => clipped(id, 14).length));
  const left = 28 + CHARACTER * Math.max(4, ...names);
  const width = WIDTH - left - RIGHT;
  const offset = axisOf(timeline, width, Math.min(5, width / timeline.instants.length));
  const x = (time: Exact): number => left + offset(time);
  const last = timeline.instants[timeline.instants.length - 1];
  const shapes: Shape[] = [];
  const bands: [top: number, bottom: number][] = [];
  let y = 0;

  const heading = (text: string): void => {
    shapes.push({ kind: "text", at: [8, y + 18], text: clipped(text, 105), bold: true });
    y += 30;
  };
  for (const { exhibit, lanes } of timeline.panels) {
    heading(summaryOf(exhibit));
    bands.push([y, y + LANE * lanes.length]);
    for (const { id, release, spans, completion } of lanes) {
      const middle = y + LANE / 2;
      shapes.push(
        label([left - 16, middle], clipped(id, 14), "end"),
        line([x(release), middle], [x(completion ?? last), middle], "ink", 0.4),
        ...spans.flatMap(({ kind, from, to }) => spanShapes(kind, x(from), x(to), middle)),
        releaseMark([x(release), middle]),
        ...(completion ? [completionMark([x(completion), middle])] : []),
      );
      y += LANE;
    }
  }

  const axis = (ticks: readonly Exact[], place: (time: Exact) => number): void => {
    shapes.push(line([left, y + 6], [Math.max(...ticks.map(place)), y + 6]));
    for (const time of ticks) {
      shapes.push(
        line([place(time), y + 6], [place(time), y + 10]),
        label([place(time), y + 20], clipped(readable(time), 13), "middle"),
      );
    }
    y += 30;
  };
  const curves = (place: (time: Exact) => number): void => {
    heading("Jobs completed, N(t)");
    shapes.push(...curveShapes(exhibits, place, left, y));
    y += CURVE_HEIGHT;
  };

  const ticks = labelsOf(timeline, x, (time) => CHARACTER * clipped(readable(time), 13).length + 10);
  if (withCurves && !timeline.cut) curves(x);
  axis(ticks, x);
  if (timeline.cut) {
    const [first, end] = [
      timeline.instants[0],
      exhibits.reduce((most, { schedule }) => most.max(makespan(schedule)), last),
    ];
    const whole = (time: Exact): number => left + width * share(time, first, end);
    curves(whole);
    axis([first, end], whole);
  }

  const grid = bands.flatMap(([top, bottom]) =>
    ticks.map((time) => line([x(time), top], [x(time), bottom], "faint")),
  );
  const note = `${timeline.cut ? "Only the first pieces are drawn. " : ""}Very short intervals are drawn wider than they are.`;
  shapes.push(...legend(left, y + 12), label([left, y + 34], note));
  return {
    title: exhibits.map(summaryOf).join("; "),
    width: WIDTH,
    height: y + 48,
    shapes: [...grid, ...shapes],
  };
}

function curveShapes(
  exhibits: readonly Exhibit[],
  x: (time: Exact) => number,
  left: number,
  top: number,
): Shape[] {
  const most = Math.max(...exhibits.map(({ instance }) => instance.jobs.length));
  const y = (count: number): number => top + CURVE_HEIGHT - ((CURVE_HEIGHT - 8) * count) / most;
  const right = Math.max(...exhibits.map(({ schedule }) => x(makespan(schedule))));
  const curves = exhibits.flatMap(({ title, schedule }, index): Shape[] => {
    const times = sortedCompletions(schedule);
    const points: Point[] = [[left, y(0)]];
    for (let step = 1, steps = Math.min(times.length, CURVE_STEPS); step <= steps; step++) {
      const count = Math.round((step * times.length) / steps);
      points.push([x(times[count - 1]), points[points.length - 1][1]], [x(times[count - 1]), y(count)]);
    }
    points.push([right + 12, y(times.length)]);
    const style = {
      kind: "path",
      stroke: (["blue", "rust", "ink"] as const)[index % 3],
      width: index === 2 ? 0.8 : 2,
      dashed: index === 1,
    } as const;
    const key = top + 12 + 16 * index;
    return [
      { ...style, points },
      {
        ...style,
        points: [
          [left + 10, key],
          [left + 34, key],
        ],
      },
      label([left + 40, key], title),
    ];
  });
  return [
    line([left, y(0)], [left, y(most)]),
    label([left - 6, y(0)], "0", "end"),
    label([left - 6, y(most)], `${most}`, "end"),
    ...curves,
  ];
}

function legend(left: number, y: number): Shape[] {
  return [
    releaseMark([left + 8, y]),
    label([left + 14, y], "release"),
    ...spanShapes("setup", left + 90, left + 112, y),
    label([left + 118, y], "setup"),
    ...spanShapes("wasted", left + 180, left + 202, y),
    label([left + 208, y], "wasted setup"),
    ...spanShapes("processing", left + 320, left + 342, y),
    label([left + 348, y], "processing"),
    completionMark([left + 445, y]),
    label([left + 460, y], "completion"),
  ];
}
