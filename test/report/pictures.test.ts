import { expect, test } from "vitest";
import { exhibitsOf, run } from "../../src/check/run.ts";
import { parseExact } from "../../src/kernel/numbers/parse-exact.ts";
import { instanceOf } from "../../src/meaning/model/instance.ts";
import { modelNamed } from "../../src/meaning/model/models.ts";
import { TABLE_1 } from "../../src/paper/table-1.ts";
import { ganttDrawing } from "../../src/report/gantt.ts";
import { ganttText } from "../../src/report/gantt-text.ts";
import { runText } from "../../src/report/run-text.ts";
import { toSvg } from "../../src/report/svg.ts";
import { toTikz } from "../../src/report/tikz.ts";
import { bracketText, readable } from "../../src/report/words.ts";

const draw = (scenario) => ganttDrawing(exhibitsOf(run(scenario)), scenario.subset !== undefined);

test("Table 1's chart has its nine wasted setups, and every piece of length ε can be seen", () => {
  const { shapes } = ganttDrawing(exhibitsOf(run({ instance: TABLE_1 })).slice(0, 1), false);
  const widths = (fill) =>
    shapes
      .filter((shape) => shape.fill === fill)
      .map(({ points }) => points[1][0] - points[0][0])
      .slice(0, -1);
  expect([widths("sand").length, widths("grey").length, widths("blue").length]).toEqual([9, 10, 10]);
  expect(Math.min(...widths("blue"))).toBeGreaterThan(4);
});

test("a subset gets both runs and both curves", () => {
  const svg = toSvg(
    draw({
      instance: instanceOf(1, [
        [0, 3],
        [2, 1],
      ]),
      subset: [0],
    }),
  );
  expect(svg).toMatch(/H on all jobs.*H on the subset.*N\(t\).*stroke-dasharray/s);
});

test("a large instance gives bounded output", () => {
  const instance = instanceOf(
    1,
    Array.from({ length: 20_000 }, (_, job) => [2 * job, 1 + ((job * 7) % 9)]),
  );
  expect(toSvg(draw({ instance })).length).toBeLessThan(100_000);
  const lines = runText(run({ instance }), []);
  expect([lines.length < 70, Math.max(...lines.map((line) => line.length)) < 130]).toEqual([true, true]);
});

test("degenerate instances are drawn at finite places", () => {
  for (const instance of [
    instanceOf(0, [[0, 0]]),
    instanceOf("ε", [
      [0, "ε"],
      ["ε", 0],
    ]),
    instanceOf("1e400", [[0, "1e-400"]]),
  ]) {
    expect(toSvg(draw({ instance })) + runText(run({ instance }), []).join()).not.toMatch(
      /NaN|undefined|Infinity/,
    );
  }
});

test("a job's name stays text", () => {
  const named = (id) => ({ instance: { ...TABLE_1, jobs: [{ ...TABLE_1.jobs[0], id }] } });
  expect(toSvg(draw(named('<b a="&">')))).toContain(">&#60;b a=&#34;&#38;&#34;&#62;</text>");
  expect(toTikz(draw(named("\\input{é}%日")))).toContain("{$\\backslash$input$\\{$\\'{e}$\\}$\\%[U+65E5]};");
  expect(runText(run(named("\x1b[2J\n")), []).join()).toContain("\\u001b[2J");
});

test.each([
  ["25/16", "25/16"],
  ["1/3", "1/3"],
  ["140775/2", "70387.5"],
  ["629/25", "25.16"],
  ["-1/200", "-0.005"],
  ["22106758.877173", "22106758.877173"],
])("%s is shown as %s", (value, shown) => expect(readable(parseExact(value))).toBe(shown));

test.each([
  ["140775/2", "141201/2", "[70387.5, 70600.5]"],
  ["96", "310/3", "[96, 103.34]"],
  ["-2/3", "-1/3", "[-0.67, -0.33]"],
  ["1/30000", "1/15000", "[0.000033, 0.000067]"],
  ["1/2-ε", "7/2+ε", "[0.49, 3.51]"],
  ["1/3", "1/3+ε", "[1/3, 1/3+ε]"],
  ["1/3", "1/3", "1/3"],
])("the bracket from %s to %s is shown as %s", (lower, upper, shown) => {
  expect(bracketText({ lower: parseExact(lower), upper: parseExact(upper) })).toBe(shown);
});

test.each([
  ["0", 0],
  ["1/4", 1 / 4],
  ["1", 1],
])("under repeat %s, that part of preempted work is drawn as lost", (repeat, part) => {
  // The first job has worked for 4 when it is preempted.
  const jobs = [
    [0, 9],
    [5, 1],
  ];
  const exhibits = exhibitsOf(run({ instance: instanceOf(1, jobs, modelNamed("startup", repeat)) })).slice(
    0,
    1,
  );
  const { shapes } = ganttDrawing(exhibits, false);
  const [setup, lost = 0] = ["sand", "rust"].map(
    (colour) =>
      shapes.filter(({ fill }) => fill === colour).map(({ points }) => points[1][0] - points[0][0])[0],
  );
  expect(lost / setup).toBeCloseTo(4 * part);
  const [, lane, , , legend] = ganttText(exhibits);
  const [work] = /[█/]+/.exec(lane);
  expect(work.replaceAll("█", "").length / work.length).toBeCloseTo(part, 1);
  expect(legend.includes("lost work")).toBe(part > 0);
});
