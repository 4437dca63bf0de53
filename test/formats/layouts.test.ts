import fc from "fast-check";
import { expect, test } from "vitest";
import { readInstance } from "../../src/formats/instance-file.ts";
import { json, schedproof } from "../support/cli.ts";
import { mentioning, read } from "../support/files.ts";

const [FIRST, SECOND] = ["0,5 1,3", "0,7 3,3"];

test.each([
  ["2 / 5 0 9 / 1 20 9", "5,0 1,20", ["assumed to be r p q"]],
  ["2 / 0 5 / 4 3", "0,5 4,3", ["--columns p,r"]],
  [
    "3 / 1 0 5 / 2 1 3 / 3 9 2",
    "1,0 2,1 3,9",
    ["assumed", "looks like job numbers; if it is, call it id in --columns"],
  ],
  ["2 2 / 0 3 / 9 2", "0,3 9,2", ["assumed", '"2 2", is read as the count of jobs and of columns']],
  ["2 1 / 0 5 9 / 4 3 9", "0,5 4,3", ["assumed", "second number is ignored"]],
  ["2 / 3 2 / 0 5", "3,2 0,5", ["assumed"]],
  ["# processing before release / 2 / 0 5 9 / 4 3 9", "0,5 4,3", ["assumed"]],
  ["# release time and processing time / 2 / 0 5 9 / 4 3 9", "0,5 4,3", ["assumed"]],
  [
    "2 / 0 5 9 / 4 3 9 /  / opt: / 16 / 2 1",
    "0,5 4,3",
    ["assumed", "ignored as no part of the table: lines 6, 7"],
  ],
])("a guess is announced: %s", (file, jobs, notices) => {
  expect(read(file)).toMatchObject({ jobs, notices: mentioning(...notices) });
});

test.each([
  "# p r d / 2 / 5 0 9 / 3 1 30",
  "2 / % p_j, r_j and w_j / 5 0 9 / 3 1 30",
  "# n, then on each line: <p> <r> <d> / 2 3 / 5 0 9 / 3 1 30",
  "// columns p r / 2 / 5 0 / 3 1",
  "# release and processing times / # p r / 5 0 / 3 1",
  "p r d / 2 / 5 0 9 / 3 1 30",
  "2 / p r d / 5 0 9 / 3 1 30",
  "pid,arrival,burst / 1,0,5 / 2,1,3",
  "Process AT BT / P1 0 5 / P2 1 3",
  "Process ID;Arrival Time (AT);Burst Time (BT);Priority / 1;0;5;1 / 2;1;3;1",
  "job_arrival,service_time / 0,5 / 1,3",
  "earliest start\texecution time / 0\t5 / 1\t3",
  "Termin (r_j),Czas (p_j) / 0,5 / 1,3",
  "release,size,duration,available / 0,9,5,9 / 1,9,3,9",
  "process,r,p / cut,0,5 / cut,1,3",
  "# id,r,p / 1,0,5 / 2,1,3",
  "r,p,, / 0,5,,a note / 1,3,,",
  "instance,r,p / small,0,5 / large,1,3",
  "r,p / 0,5 / # case 2 is rare /  / 1,3",
  "\\begin{tabular}{ccc} / \\hline / $j$ & $r_j$ & $p_j$ \\\\ / \\hline / 1 & 0 & 5 \\\\ / 2 & 1 & 3 \\\\ \\hline / \\end{tabular}",
  "\\textbf{Release} & \\textbf{Length} \\\\ \\cline{1-2} / 0 & $\\frac{10}{2}$ \\\\[2pt] / 1 & 3 \\\\ % last / \\caption{Table 1}",
  "arrival 0 1 / burst 5 3",
  '[{"pid": 1, "arrival": 0, "burst": 5}, {"size": 9, "r": 1, "p": 3}]',
  '{"r": 0, "p": 5} / {"r": 1, "p": 3}',
])("named columns are read with no guess: %s", (file) => {
  const { jobs, notices } = read(file);
  expect([jobs, notices.filter((notice) => !notice.includes("play no part"))]).toEqual([FIRST, []]);
});

test.each([
  ["2 / 5 0 9 / 3 1 9", "p,r,_"],
  ["2 / 1 0 5 / 2 1 3", ["id", "r", "p"]],
  ["0 5 / 1 3", "r,p"],
  ["0 5 /  / 1 3", "r p"],
  ["a, 5, 0 / b, 3, 1", "id,processing,release"],
  ["job a\t0\t5 / job b\t1\t3", "id,r,p"],
  ["5,0;0 / 3,0;1", "p,r"],
  ["My jobs /  / zeit,dauer / 0,5 / 1,3", "r,p"],
  ["r,p / 5,0 / 3,1", "p,r"],
  ["r,release,p / 9,0,5 / 9,1,3", "_,r,p"],
  ["# r p d / 2 / 5 0 9 / 3 1 9", "p,r,_"],
])("--columns: %s as %s", (file, columns) => {
  expect(read(file, { columns })).toMatchObject({ jobs: FIRST, notices: [] });
});

test("--columns gives ids and setup times, and --no-count keeps a first job that looks like a count", () => {
  expect(read("a 0 5 2 / b 1 3 2", { columns: "id,r,p,s", setup: undefined })).toMatchObject({
    ids: "a b",
    setup: "2",
  });
  expect(read("2 2 / 0 3 / 9 2", { columns: "r,p" })).toMatchObject({
    jobs: "0,3 9,2",
    notices: mentioning("--no-count"),
  });
  expect(read("2 2 / 0 3 / 9 2", { columns: "r,p", count: false })).toMatchObject({
    jobs: "2,2 0,3 9,2",
    notices: [],
  });
  expect(read("5 2 / 0 3 / 9 2", { columns: "r,p" })).toMatchObject({ jobs: "5,2 0,3 9,2", notices: [] });
});

test.each([
  ["data.0: / 2 / 0 5 1 / 1 3 1 /  / data.1: / 2 / 0 7 1 / 3 3 1"],
  [
    "data.0: / 2 / 0 5 1 / 1 3 1 /  / pmtn: / 9 /  / schr: / 9 / 2 1 /  / data.1: / 2 / 0 7 1 / 3 3 1 /  / schr: / 11 / 1 2",
  ],
  ["2 / 0 5 / 1 3 / opt: / 16 / 2 1 / 2 / 0 7 / 3 3"],
  ["2 / 2 / 0 5 / 1 3 / 2 / 0 7 / 3 3"],
  ["2 3 / 0 5 1 / 1 3 1 / 2 3 / 0 7 1 / 3 3 1"],
  ["2 2 / 0 5 / 1 3 / 2 2 / 0 7 / 3 3"],
  ["2 2 / 0 5 / 1 3 / 2 2 / 0 7 / 3 3", "r,p"],
  ["# instance 1 / # r,p / 0,5 / 1,3 /  / # instance 2 / # r,p / 0,7 / 3,3"],
  ["# r p / 0 5 / 1 3 / # p r / 7 0 / 3 3"],
  ["r,p / 0,5 / 1,3 / # instance 2 / 0,7 / 3,3"],
  ["# case 1 / r,p / 0,5 / 1,3 / # case 2 / 0,7 / 3,3"],
  ["r,p / 0,5 / 1,3 / p,r / 7,0 / 3,3"],
  ["Morning / r p / 0 5 / 1 3 / best 16 /  / Late afternoon / r p / 0 7 / 3 3 / best 21"],
  ["2 / r,p / 0,5 / 1,3 / 2 / r,p / 0,7 / 3,3"],
  ["r p / 0 5 / 1 3 / Solution / 6 11 / 1 5 / Problem 2 / 0 7 / 3 3"],
  ["instance,r,p / a,0,5 / b,0,7 / a,1,3 / b,3,3"],
  ["0 5 / 1 3 /  / 0 7 / 3 3", "r,p"],
  ["x,y / 0,5 / 1,3 / x,y / 0,7 / 3,3", "r,p"],
  ["j 1 2 / r 0 1 / p 5 3 /  / j 1 2 / r 0 3 / p 7 3"],
  ['[{"jobs": [{"r":0,"p":5}, {"r":1,"p":3}]}, {"jobs": [{"r":0,"p":7}, {"r":3,"p":3}]}]'],
  ['{"jobs": [{"r":0,"p":5}, {"r":1,"p":3}]} / {"jobs": [{"r":0,"p":7}, {"r":3,"p":3}]}'],
  ['{"instances": [[{"r":0,"p":5}, {"r":1,"p":3}], [{"r":0,"p":7}, {"r":3,"p":3}]]}'],
])("two instances: %s", (file, columns) => {
  expect(() => read(file, { columns })).toThrow(/holds 2 instances.*--instance/);
  expect([1, 2].map((instance) => read(file, { columns, instance }).jobs)).toEqual([FIRST, SECOND]);
  expect(() => read(file, { columns, instance: 3 })).toThrow("from 1 to 2");
});

test.each([
  ["s = 1 / r,p / 0,5 / s = 2 / r,p / 0,7", ["1", "2"]],
  ["r,p / 0,5 / s = 1 / r,p / 0,7 / s = 2", ["1", "2"]],
  ["s = 4 / r,p / 0,5 / r,p / 0,7", ["4", "4"]],
  ['{"s": 4, "instances": [{"jobs": [{"r":0,"p":5}]}, {"s": 2, "jobs": [{"r":0,"p":7}]}]}', ["4", "2"]],
])("each instance has its own setup time: %s", (file, setups) => {
  expect([1, 2].map((instance) => read(file, { instance, setup: undefined }).setup)).toEqual(setups);
});

test("a broken instance counts, is refused, and spares the others", () => {
  const file = "2 / 0 5 / 1 3 /  / opt: / 16 /  / 3 / 0 7 / 3 3";
  expect(() => read(file)).toThrow("holds 2 instances");
  expect(read(file, { instance: 1 }).jobs).toBe(FIRST);
  expect(() => read(file, { instance: 2 })).toThrow(
    "line 8: the count says 3 jobs, but the table has 2 rows",
  );
});

test("blocks of any small numbers are never merged or half read, whatever stands between them", () => {
  const digit = fc.integer({ min: 0, max: 4 });
  const instances = fc.array(fc.array(fc.tuple(digit, digit), { minLength: 1, maxLength: 4 }), {
    minLength: 1,
    maxLength: 3,
  });
  const layout = fc.constantFrom(
    (jobs) => [jobs.length, ...jobs.map((job) => job.join(" "))],
    (jobs) => [jobs.length, ...jobs.map((job) => `${job.join(" ")} 1`)],
    (jobs) => [`${jobs.length} 2`, ...jobs.map((job) => job.join(" "))],
    (jobs) => [`${jobs.length} 3`, ...jobs.map((job) => `${job.join(" ")} 2`)],
    (jobs) => ["r,p", ...jobs],
    (jobs) => ["r p", ...jobs.map((job) => job.join(" "))],
    (jobs) => ["# r,p", ...jobs],
  );
  const between = fc.constantFrom([], [""], ["", "opt:", "17", ""], ["makespan = 17"], ["# next"]);
  fc.assert(
    fc.property(instances, layout, between, fc.boolean(), (all, linesOf, aside, titled) => {
      const file = all
        .flatMap((jobs, index) => [...(titled ? [`data.${index}:`] : []), ...linesOf(jobs), ...aside])
        .join("\n");
      expect(all.map((_, index) => read(file, { instance: index + 1 }).jobs)).toEqual(
        all.map((jobs) => jobs.join(" ")),
      );
      expect(() => read(file, { instance: all.length + 1 })).toThrow(`holds ${all.length} instance`);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  [
    "job,arrival,effort / 1,0,5",
    {},
    /"job", "arrival", "effort".*the processing time.*--columns id,r,_ and put p /,
  ],
  ["p w d / 5 1 9", {}, /"p", "w", "d".*the release date.*--columns/],
  ["2 / zeit dauer / 0 5 / 1 3", {}, /"zeit", "dauer".*the release date or the processing time/],
  ["0,5,9 / 1,3,9", {}, /line 1: "0 5 9" has 3 columns with no names.*--columns with.*--rows/],
  ["2 / 0 5 1 1 / 1 3 1 1", {}, /line 2: .* 4 columns.*--columns with/],
  ["2 / a 0 5 / b 1 3", {}, /--columns with id, r, p, s or _ for each/],
  ["5 2 / 0 3 / 9 2", {}, /count says 5.*--no-count/],
  ["2 / 0 5 / 1 3 / 4 4", {}, /count says 2 jobs, but the table has 3 rows/],
  ["r,p / 0,5 / 3", {}, /line 3, processing of job 2/],
  ["r,p / 0,5 / x,y / 1,3", {}, /line 3, release of job 2/],
  ["id,r,p / a,0,5 /  / b,,", {}, /line 4, release of job 2/],
  ["r,p / #N/A,5 / 1,3", {}, /line 2, release of job 1: "#N\/A"/],
  ["pid,r,p / #DIV/0!,0,5 / 2,1,3", {}, /line 2: this may be a job/],
  ["Dear reader", {}, /begins "Dear reader".*header/],
  ['[{"begin": 0, "p": 5}]', {}, /release of job 1: it is missing; the keys are "begin", "p"/],
  ['{"tasks": []}', {}, /the keys here are "tasks"/],
  ["O 5 / 1 3", { columns: "r,p" }, /line 1, release of job 1/],
  ["1 0 5 / 2 1 3", { columns: "r,p" }, /3 cells, but --columns names 2/],
  ["0 5", { columns: "r,q" }, /not "q"/],
  ["0 5", { columns: "r,_" }, /both r and p/],
  ["0 5 1", { columns: "r,p,p" }, /"p" twice/],
  ["r 0 / p 5", { columns: "r,p" }, /does not apply/],
  ['[{"r": 0, "p": 5}]', { columns: "r,p" }, /does not apply/],
  ["r,p / 0,5", { instance: 0 }, /holds 1 instance, so --instance must be 1/],
])("a refusal says what was seen and what to do: %s", (file, options, message) => {
  expect(() => read(file, options)).toThrow(message);
});

test("a huge line is refused by its length, and a long row of the paper's layout is read", () => {
  expect(() => read(`r,p\n${"1,".repeat(1e6)}`)).toThrow("line 2: it has 2000000 characters");
  const row = " 1234567890".repeat(1e5);
  expect(readInstance(`s = 1\nr${row}\np${row}`).instance.jobs).toHaveLength(1e5);
});

test("the Standard Workload Format's status tells parts of a job, and cancelled jobs", () => {
  const swf = (...rows) =>
    read(
      rows
        .map(
          ([id, submit, run, status]) =>
            `${id} ${submit} 0 ${run} 1 -1 -1 1 -1 -1 ${status}${" -1".repeat(7)}`,
        )
        .join("\n"),
    );
  expect(swf([1, 0, 10, 1], [1, 0, 4, 2], [1, -1, 6, 3], [2, 1, 0, 5], [3, 2, 3, 1])).toMatchObject({
    jobs: "0,10 2,3",
    notices: ["skipped 1 cancelled job that never ran"],
  });
  expect(swf([1, 0, 4, 2], [2, 1, 7, 5], [1, -1, 0.5, 2], [1, -1, 6, 4], [3, 2, 0, 0])).toMatchObject({
    jobs: "0,21/2 1,7 2,0",
    notices: [],
  });
  expect(() => swf([1, 0, 4, 1], [1, 2, 4, 1])).toThrow("already used");
});

test("run takes --columns, --no-count and --instance, and warns on standard error", async () => {
  const run = (input, flags) => json(["run", "-", "--setup", "1", ...flags.split(" ")], { input });
  expect((await run("2 2\n0 3\n9 2", "--columns r,p --no-count")).h.completions).toEqual(["7", "4", "12"]);
  expect((await run("1\n9 9 9\n2\n5 0 9\n1 20 9", "--columns p,r,_ --instance 2")).h.completions).toEqual([
    "6",
    "22",
  ]);
  const { stderr } = await schedproof(["run", "-", "--setup", "1"], { input: "1\n0 5" });
  expect(stderr).toContain("assumed to be r p");
});
