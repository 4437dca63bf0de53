import type { Exact } from "../kernel/numbers/exact.ts";
import { uncrowded } from "./axis.ts";
import {
  CHARACTER,
  type Colour,
  type Drawing,
  type DrawnShape,
  diamond,
  label,
  line,
  type Pixel,
} from "./drawing.ts";
import { clipped } from "./words.ts";

export interface PlotMark {
  readonly x: number;
  /** Its label on the horizontal axis. */
  readonly tick: string;
  readonly y: Exact | "unbounded";
  /** False for a lower bound. */
  readonly exact: boolean;
}

export interface PlotLine {
  /** Shown at the line's end. */
  readonly name?: string;
  readonly colour: Colour;
  readonly marks: readonly PlotMark[];
}

export interface Plot {
  readonly title: string;
  readonly across: string;
  readonly series: readonly PlotLine[];
  /** Dashed lines at known bounds. */
  readonly levels?: readonly Exact[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [640, 340, 56, 72, 44, 70];

/** Round values that cover the range, in about six steps. */
function gridLines(values: readonly number[]): number[] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = most - least || Math.abs(most) || 1;
  const power = 10 ** Math.floor(Math.log10(span / 7));
  const step = power * ([1, 2, 5].find((factor) => span / (factor * power) <= 7) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  return Array.from(
    { length: Math.floor(most / step + 0.2) - first + 2 },
    (_, index) => (first + index) * step,
  );
}

/** Ratios as lines with a mark at each value. Floating point only places them. */
export function plotDrawing({ title, across, series, levels = [] }: Plot): Drawing {
  const all = series.flatMap(({ marks }) => marks).sort((a, b) => a.x - b.x);
  const finite = [...all.flatMap(({ y }) => (y === "unbounded" ? [] : y)), ...levels];
  const grid = gridLines(finite.length > 0 ? finite.map((value) => value.approximate()) : [0, 1]);
  const [low, high, first, last] = [grid[0], grid[grid.length - 1], all[0].x, all[all.length - 1].x];
  const [right, floor] = [WIDTH - RIGHT, HEIGHT - BOTTOM];
  const x = (value: number): number =>
    LEFT + 24 + (right - LEFT - 48) * (last > first ? (value - first) / (last - first) : 0.5);
  const y = (value: number): number => floor - ((floor - TOP) * (value - low)) / (high - low);
  const place = (mark: PlotMark): Pixel => [
    x(mark.x),
    mark.y === "unbounded" ? TOP : y(mark.y.approximate()),
  ];

  const shapes: DrawnShape[] = [
    { kind: "text", at: [8, 18], text: clipped(title, 78), bold: true },
    ...grid.flatMap((value) => [
      line([LEFT, y(value)], [right, y(value)], "faint"),
      label([LEFT - 8, y(value)], `${Number(value.toPrecision(6))}`, "end"),
    ]),
    {
      kind: "path",
      points: [
        [LEFT, TOP],
        [LEFT, floor],
        [right, floor],
      ],
      stroke: "ink",
    },
    ...levels.flatMap((level): DrawnShape[] => {
      const height = y(level.approximate());
      return [
        {
          kind: "path",
          points: [
            [LEFT, height],
            [right, height],
          ],
          stroke: "rust",
          dashed: true,
        },
        label([right + 6, height], `${level}`),
      ];
    }),
    ...spaced(all.map(({ x: at, tick }) => ({ at: [x(at), floor + 16], text: clipped(tick, 10) }))),
    label([(LEFT + right) / 2, floor + 34], clipped(across, 60), "middle"),
    ...[diamond([LEFT, HEIGHT - 14], "blue"), label([LEFT + 10, HEIGHT - 14], "exact")],
    ...[diamond([LEFT + 70, HEIGHT - 14], "white"), label([LEFT + 80, HEIGHT - 14], "lower bound")],
  ];
  for (const { name, colour, marks } of series) {
    const changes = marks.filter((mark, index) => index === 0 || `${mark.y}` !== `${marks[index - 1].y}`);
    shapes.push(
      {
        kind: "path",
        points: marks.filter((mark) => mark.y !== "unbounded").map(place),
        stroke: colour,
        width: 1.5,
      },
      ...marks.map((mark) => diamond(place(mark), mark.exact ? colour : "white")),
      ...spaced(
        changes.map((mark) => ({
          at: [place(mark)[0] + 6, place(mark)[1] + (place(mark)[1] > floor - 26 ? -16 : 16)],
          text: valueText(mark.y),
        })),
      ),
      ...(name ? [label([x(last) + 12, place(marks[marks.length - 1])[1]], clipped(name, 11))] : []),
    );
  }
  return {
    title,
    width: WIDTH,
    height: HEIGHT,
    shapes: shapes.filter((shape) => shape.kind === "text" || shape.points.length > 0),
  };
}

function valueText(value: PlotMark["y"]): string {
  return value === "unbounded" || `${value}`.length <= 7 ? `${value}` : value.approximate().toFixed(3);
}

function spaced(labels: readonly { at: Pixel; text: string }[]): DrawnShape[] {
  const sized = labels.map(({ at: [at, y], text }) => ({
    at,
    y,
    text,
    width: CHARACTER * (text.length + 1),
  }));
  return uncrowded(sized).map(({ at, y, text }) => label([at, y], text, "middle"));
}
