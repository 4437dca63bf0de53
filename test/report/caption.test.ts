import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { worst } from "../../src/check/worst.ts";
import { captionOf, check, readInstance } from "../../src/index.ts";
import { unpack } from "../../src/page/codec.ts";
import { verdictOpening } from "../../src/page/opening.ts";
import { captioned } from "../../src/report/drawing.ts";
import { ratioDrawing } from "../../src/report/ratio-plot.ts";
import { worstText } from "../../src/report/worst-text.ts";
import { scratch } from "../support/cli.ts";
import { commandJson } from "../support/in-process.ts";

const file = scratch();
const letters = (text) => text.replace(/[^a-z0-9]/gi, "");
const GRID = { engine: "exhaustive", maxJobs: 2, maxP: 3, workers: 1 };

test.each([
  ["worst", "tct(Patient) / tct(H)", "--set", "m=7/3"],
  ["worst", "tct(Patient) / tct(H)", "--sweep", "m=7/3:3:1"],
  ["check", "tct(Patient) < tct(H)", "--set", "m=7/3"],
])("every output of %s %s %s has the whole scope", async (...args) => {
  const flags = "--engine exhaustive --max-jobs 2 --workers 1 --model startup --repeat 1/2 --ties preempt";
  const outputs = ["save", "svg", "tikz", "html"];
  const { caption } = await commandJson([
    ...args,
    ...flags.split(" "),
    ...["--assume", "pmax >= 2"],
    ...outputs.flatMap((output) => [`--${output}`, file(output)]),
  ]);
  for (const part of ["pmax >= 2", "model startup, repeat 1/2", "ties preempt", "param m = 7/3"]) {
    expect(caption.join("\n")).toContain(part);
  }
  const [save, svg, tikz, html] = outputs.map((output) => readFileSync(file(output), "utf8"));
  expect([JSON.parse(save).caption, readInstance(save).instance.model.name]).toEqual([caption, "startup"]);
  expect(unpack(/id="opening"[^>]*>(.*)<\/script>/.exec(html)[1]).caption).toEqual(caption);
  expect(letters(svg.replace(/<[^>]*>|&#\d+;/g, ""))).toContain(letters(caption.join("")));
  expect(letters(tikz.replace(/\\node.*? at \(.*?\)|\\\w+/g, ""))).toContain(letters(caption.join("")));
});

test("a vacuous holds says so on its page", async () => {
  const { caption } = verdictOpening(await check("P < 0", { ...GRID, assume: "n > 2" }));
  expect(caption.join("\n")).toMatch(/holds vacuously.*\n.*"\(n > 2\)" is never met/);
});

test("a search that stopped early says so, and none of its values is drawn as exact", async () => {
  const done = await worst("tct(Patient) / tct(H)", { ...GRID, sweep: "m=0:1:1" });
  const stopped = {
    ...done,
    reason: "out of time",
    sweep: done.sweep.map((row) => ({ ...row, finished: false })),
  };
  const filled = (result) => ratioDrawing(result).shapes.filter(({ fill }) => fill === "blue").length;
  expect(filled(done) - filled(stopped)).toBe(2);
  expect(captionOf(stopped).at(-1)).toContain("did not finish: out of time");
  expect(worstText(stopped)).toEqual(expect.arrayContaining(captionOf(stopped)));
});

test("a caption with no spaces is broken within the figure, and nothing of it is lost", () => {
  const claim = "tct(H)+".repeat(50);
  const { shapes } = captioned({ title: "", width: 300, height: 0, shapes: [] }, [claim]);
  const lines = shapes.flatMap(({ text }) => text ?? []);
  expect([lines.join(""), lines.every(({ length }) => length < 40)]).toEqual([claim, true]);
});
