import type { WorstResult } from "../check/worst.ts";
import { type Drawing, diamond, label, line, type Point, type Shape } from "./drawing.ts";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [640, 340, 56, 56, 44, 70];

/** The worst ratio against the number of jobs, with the paper's 25/16 marked. */
export function ratioDrawing({ measure, sizes, jobs: most }: WorstResult): Drawing {
  const highest = Math.max(1.62, ...sizes.map(({ lower }) => lower.approximate() * 1.06));
  const x = (jobs: number): number => LEFT + ((WIDTH - LEFT - RIGHT) * (jobs - 0.5)) / most;
  const y = (ratio: number): number =>
    HEIGHT - BOTTOM - ((HEIGHT - TOP - BOTTOM) * (ratio - 1)) / (highest - 1);
  const title = `H's worst ratio for ${measure === "tct" ? "total completion time" : "makespan"}`;
  const points = sizes.map(({ jobs, lower }): Point => [x(jobs), y(lower.approximate())]);

  const shapes: Shape[] = [{ kind: "text", at: [8, 18], text: title, bold: true }];
  for (let ratio = 1, step = Math.ceil(highest - 1) / 10; ratio < highest; ratio += step) {
    shapes.push(
      line([LEFT, y(ratio)], [WIDTH - RIGHT, y(ratio)], "faint"),
      label([LEFT - 8, y(ratio)], ratio.toFixed(1), "end"),
    );
  }
  shapes.push(
    {
      kind: "path",
      points: [
        [LEFT, y(highest)],
        [LEFT, y(1)],
        [WIDTH - RIGHT, y(1)],
      ],
      stroke: "ink",
    },
    {
      kind: "path",
      points: [
        [LEFT, y(25 / 16)],
        [WIDTH - RIGHT, y(25 / 16)],
      ],
      stroke: "rust",
      dashed: true,
    },
    label([WIDTH - RIGHT + 6, y(25 / 16)], "25/16"),
    { kind: "path", points, stroke: "blue", width: 1.5 },
    label([(WIDTH + LEFT - RIGHT) / 2, HEIGHT - BOTTOM + 34], "jobs, at most", "middle"),
    ...[diamond([LEFT, HEIGHT - 14], "blue"), label([LEFT + 10, HEIGHT - 14], "exact")],
    ...[diamond([LEFT + 70, HEIGHT - 14], "white"), label([LEFT + 80, HEIGHT - 14], "lower bound")],
  );
  let [lastTick, lastValue] = [-WIDTH, -WIDTH];
  sizes.forEach(({ jobs, lower, upper }, index) => {
    const [across, down] = points[index];
    shapes.push(diamond(points[index], upper?.eq(lower) ? "blue" : "white"));
    if (across - lastTick >= 22) {
      shapes.push(label([across, y(1) + 16], `${jobs}`, "middle"));
      lastTick = across;
    }
    if (index > 0 && !lower.eq(sizes[index - 1].lower) && across - lastValue >= 40) {
      shapes.push(
        label(
          [across + 6, down + 16],
          `${lower}`.length <= 7 ? `${lower}` : lower.approximate().toFixed(3),
          "middle",
        ),
      );
      lastValue = across;
    }
  });
  return { title, width: WIDTH, height: HEIGHT, shapes };
}
