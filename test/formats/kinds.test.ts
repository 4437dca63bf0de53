/** What other programs write, and what stands beside the jobs. */
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { unpacked } from "../../src/formats/decode.ts";
import { readInstance } from "../../src/formats/instance-file.ts";
import { mentioning, read } from "../support/files.ts";

const JOBS = "0,6 4,2 5,3";

test.each(
  Object.entries({
    MiniZinc: "% three jobs / n = 3; / r = [0, 4, 5]; / p = [6, 2, 3];",
    "a MiniZinc model": "int: n = 3; / array[1..n] of int: rel = [0,4,5]; / dur = array1d(1..n, [6,2,3]);",
    OPL: "/* p = [1, 9] */ / NbJobs = 3; / Release = [0 4 5]; / Duration = [6 2 3];",
    "one line": "r = [0,4,5]; p = [6,2,3];",
    "a line for each value": "r = [ / 0, / 4, / 5, / ] / p = [6, 2, # wraps /  3]",
    Python: "import numpy as np / release_dates = np.array([0, 4, 5]) / processing_times = (6, 2, 3)",
    "typed Python": "r: list[int] = [0, 4, 5] / p: list[int] = [6, 2, 3]",
    "a Python dictionary": "{'job': ['a', 'b', 'c'], 'r': [0, 4, 5], 'p': [6, 2, 3]}",
    R: "r <- c(0, 4, 5) / p <- c(6, 2, 3)",
    C: "int r[] = {0, 4, 5}; / int p[3] = {6, 2, 3};",
    YAML: "release: [0, 4, 5] / processing: [6, 2, 3]",
    "a matrix beside them": "r = [0,4,5]; / p = [6,2,3]; / cost = [| 1, 2 / | 3, 4 |];",
    JSON: '{"arrival": [0, 4, 5], "burst": [6, "2", 3]}',
    "JSON under jobs": '{"jobs": {"r": [0, 4, 5], "p": [6, 2, 3]}}',
    "JSON with ids": '{"jobs": ["a", "b", "c"], "r": [0, 4, 5], "p": [6, 2, 3]}',
    "JSON in a list": '[{"r": [0, 4, 5], "p": [6, 2, 3]}]',
    "a table under a title with ranges": "Drawn with r = [0, 9], p = [1, 9] / r,p / 0,6 / 4,2 / 5,3",
    "Slurm's accounts": "JobID|Submit|Start|ElapsedRaw / 7|0|0|6 / 8|4|6|2 / 9|5|8|3",
  }),
)("%s", (_, file) => expect(read(file)).toMatchObject({ jobs: JOBS, notices: [] }));

test.each([
  "s = 2; / r = [0, 4]; / p = [6, 2];",
  "r = [0, 4]; p = [6, 2]; int: setup = 2;",
  "r = [0,4] / p = [6,2] / s = [2,2]",
  '{"setup": 2, "r": [0, 4], "p": [6, 2]}',
  '{"setup": [2, 2], "r": [0, 4], "p": [6, 2]}',
])("arrays come with their setup time: %s", (file) =>
  expect(read(file, { setup: undefined }).setup).toBe("2"),
);

test("a name that returns begins another instance", () => {
  const file = "s = 1 / r = [0] / p = [6] / s = 2 / r = [1] / p = [7]";
  expect(() => read(file)).toThrow("holds 2 instances, from lines 2, 5");
  expect(read(file, { instance: 2, setup: undefined })).toMatchObject({ jobs: "1,7", setup: "2" });
});

test.each([
  ["0;4;5 / 6;2;3", "r,p"],
  ["3 / 6 2 3 / 1 1 1 / 0 4 5", "p,_,r"],
  ["ab,0,4,5 / dauer,6,2,3", "r,p"],
  ["r 6 2 3 / p 0 4 5", "p,r"],
  ["from = [0, 4, 5] / d = [6, 2, 3]", "r,p"],
])("--rows: %s as %s", (file, rows) =>
  expect(read(file, { rows })).toMatchObject({ jobs: JOBS, notices: [] }),
);

test.each([
  ["r,p,w / 0,6,2", ['"w" is ignored: weights play no part']],
  ["Release;Length;Weight (w_j);Due date / 0;6;2;9", ["weights", "due dates"]],
  ["r 0 / p 6 / w_j 2", ["weights"]],
  ["r = [0] / p = [6] / deadline = [9]", ["due dates"]],
  ['[{"r": 0, "p": 6, "weight": 2}]', ["weights"]],
  ['{"r": [0], "p": [6], "machine": [2]}', ["machines"]],
  ["r,p,colour / 0,6,red", []],
])("a quantity that the model lacks is named: %s", (file, notices) => {
  expect(read(file)).toMatchObject({ jobs: "0,6", notices: mentioning(...notices) });
});

test("a row that may be a total stays a job, with a warning", () => {
  expect(read("r,p / 2,6 / 4,2 / 6,8")).toMatchObject({
    jobs: "2,6 4,2 6,8",
    notices: mentioning("line 4: job 3 has the sums"),
  });
  expect(read("r,p / 2,6 / 4,2 / 7,8").notices).toEqual([]);
  expect(read("id,r,p / a,2,6 / b,4,2 / ,6,9").notices).toEqual([]);
});

test.each([
  ["id,r,p / a,2,6 / b,4,2 / ,6,8", {}, /line 4: job 3 has no id.*sum of the others/],
  ["id;r;p / ;6;0,3 / a;2;0,1 / b;4;0,2", {}, /line 2: job 1 has no id/],
  ["r,p / 2,6 / 4,2 / ,4", {}, /line 4: job 3 has no release date.*mean/],
  ["r,p,job / 2,6,a / 4,2,b / 6,8,Grand total", {}, /"Grand total" looks like a summary/],
  ["job,a,b,Σ / r,2,4,6 / p,6,2,8", {}, /"Σ" looks like a summary/],
  ["id,submit,start,end / 1,0,0,6", {}, /--columns id,r,_,_ and put p in place of the right _/],
  ["0 4 5 9 / 6 2 3 1", {}, /if each row is a quantity.*--rows/],
  ["3 / 0 4 5 / 6 2 3", {}, /count says 3.*--rows/],
  ["4 / 0 4 5 / 6 2 3", { rows: "r,p" }, /count says 4 jobs, but line 2 has 3 values/],
  ["0 4 / 6 2 / 1 1", { rows: "r,p" }, /3 rows, but --rows names 2/],
  ["0 4 / 6 2", { rows: "r,p", columns: "r,p" }, /not both/],
  ["n = 3; / r = [0, 4]; / p = [6, 2];", {}, /line 1: the count says 3 jobs, but the arrays have 2/],
  ["r = [0, 4] / p = [6, x]", {}, /line 2, processing of job 2: "x" is not a number/],
  ["r = [0, , 4] / p = [6, 1, 2]", {}, /release of job 2: the cell is empty/],
  ["r = [0, 4] / p = [6]", {}, /line 2: 1 value, but line 1 has 2/],
  ["r = [0, 4] * 2 / p = [6, 2] * 2", {}, /line 1: "r" is computed/],
  ["r = [0, 4] / d = [6, 2]", {}, /"r", "d", and none is known as the processing time/],
  ["jobs = [(0, 6), (4, 2)]", {}, /"jobs" is a list of lists/],
  ["r = [0, 4] / p = [6, 2]", { columns: "r,p" }, /--columns does not apply/],
  ['{"r": [0, 4], "p": [6]}', {}, /1 value, but "r" has 2/],
  ["<!doctype html> / <script>var r=[0,4],p=[6,2]</script>", {}, /web page.*"Save"/],
  ["%PDF-1.7", {}, /this is a PDF/],
])("a refusal names the cause: %s", (file, options, message) =>
  expect(() => read(file, options)).toThrow(message),
);

test("an answer that wraps is no instance, whatever its value and its width", () => {
  const upTo = (min, max) => fc.integer({ min, max });
  const answer = fc.record({ jobs: upTo(4, 9), value: upTo(10, 40), across: upTo(2, 6), from: upTo(0, 1) });
  fc.assert(
    fc.property(
      fc.array(answer, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      fc.boolean(),
      (all, titled, named) => {
        const jobsOf = ({ jobs }, index) => Array.from({ length: jobs }, (_, job) => [job + 11, index + 21]);
        const file = all.flatMap((each, index) => {
          const order = Array.from({ length: each.jobs }, (_, job) => each.jobs - job - 1 + each.from);
          const wrapped = [];
          while (order.length > 0) wrapped.push(order.splice(0, each.across).join(" "));
          const table = [each.jobs, ...jobsOf(each, index).map((job) => `${job.join(" ")} 7`)];
          return [
            titled ? `case ${index}:` : "",
            ...table,
            "",
            named ? "optimum:" : "",
            each.value,
            ...wrapped,
            "",
          ];
        });
        expect(all.map((_, index) => read(file.join("\n"), { instance: index + 1 }).jobs)).toEqual(
          all.map((each, index) => jobsOf(each, index).join(" ")),
        );
        expect(() => read(file.join("\n"), { instance: 4 })).toThrow(`holds ${all.length} instance`);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

test("an announced list of times is an answer too, but an instance that happens to order the jobs is none", () => {
  expect(read("3 / 0 6 / 4 2 / 5 3 / best: / 34 / 7 10 14 / 1 7 10").jobs).toBe(JOBS);
  expect(read("4 / 0 6 / 4 2 / 5 3 / 9 9 / best: 55 / 2 / 0 1 / 2 3", { instance: 2 }).jobs).toBe("0,1 2,3");
});

test("gzip is unpacked, up to the limit on size", () => {
  const packed = gzipSync("s = 1\nr,p\n0,6\n4,2");
  expect(readInstance(packed).instance.jobs.map(({ processing }) => `${processing}`)).toEqual(["6", "2"]);
  expect(() => readInstance(packed.subarray(0, -9))).toThrow("gzip file is damaged");
  expect(() => unpacked(gzipSync(Buffer.alloc(2 ** 20 + 1)), 1)).toThrow("unpacked, the file is larger");
});
