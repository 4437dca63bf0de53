import { expect, test } from "vitest";
import { readClaimFile } from "../../src/formats/claim-file.ts";
import { readInstance } from "../../src/formats/instance-file.ts";
import { instanceJson } from "../../src/formats/instance-json.ts";

const brief = (content, options = { setup: "1" }) => {
  const { setup, jobs } = readInstance(content, options).instance;
  return `${setup}: ${jobs.map(({ release, processing }) => `${release},${processing}`).join(" ")}`;
};
const csv = "job,release,processing\né,0,2.5\nb,3,1\n";
const swf = (id, submit, run) => `${id} ${submit} 0 ${run}${" -1".repeat(14)}`;

test.each(
  Object.entries({
    CSV: csv,
    "a byte-order mark": `\ufeff${csv}`,
    "UTF-16": Buffer.from(`\ufeff${csv}`, "utf16le"),
    "big-endian UTF-16 with no mark": Buffer.from(csv, "utf16le").swap16(),
    "a Windows code page": Buffer.from(csv, "latin1"),
    "CR LF": csv.replaceAll("\n", "\r\n"),
    CR: csv.replaceAll("\n", "\r"),
    "tabs, other names and another order": "Duration\tdue\tRelease Date\n2.5\t9\t0\n1\t9\t3",
    "semicolons with decimal commas": "sep=;\nr_j;p_j\n0;2,5\n3;1",
    "a title, comments and blank rows": "Release and processing times, 2026\n\nr,p\n# one\n0,2.5\n,\n3,1\n\n",
    "quoted cells": '"name","r","p"\n"a, ""b""\nc","0","2,5"\nd, 3 ,1',
    "aligned columns": "job   release date   processing time (s)\na     0    5/2\nb     3    1e0",
    "a commented header": "# r p\n0 2.5\n3 1",
    "ids that look like comments": "id,r,p\n#1,0,2.5\n#2,3,1",
    "a fenced block": `\`\`\`csv\n${csv}\`\`\`\n`,
    "symbols in brackets": "release (r),processing (p)\n0,2.5\n3,1",
    Markdown: "| r | p |\n|---|---|\n| 0 | 2.5 |\n| 3 | 1 |",
    "a count, then r p": "2\n0 2.5\n3 1",
    "a count and a width, then r p q": "  2  3\n 0 2.5 7\n 3 1 7",
    "a row for r and a row for p": "i\t1\t2\n$r_i$\t0\t3\n$p_i$\t$2.5$\t1",
    LaTeX: "$r_i$ & 0 & 3 \\\\\n\\hline\n$p_i$ & 2.5 & 1 \\\\",
    SWF: `; Version: 2\n${swf(1, "-0.0", 2.5)}\n${swf(2, 1, -1)}\n${swf(3, 3, 1)}`,
    JSON: '{"jobs": [{"release": "0", "processing": 2.5, "note": {}}, {"R": 3, "P": "1"},]} // two',
    "a bare list": '[{"r": 0, "p": 25e-1}, {"r": 3, "p": 1}]',
  }),
)("%s", (_, content) => expect(brief(content)).toBe("1: 0,5/2 3,1"));

test("numbers are exact, in JSON too", () => {
  expect(brief('{"setup": 0.1, "jobs": [{"release": 9007199254740993, "processing": "3+4ε"}]}', {})).toBe(
    "1/10: 9007199254740993,3+4ε",
  );
  expect(brief("r  0  5 + \\epsilon\np  3 + 4eps  1")).toBe("1: 0,3+4ε 5+ε,1");
  expect(brief("r;p\n1,234;0,5")).toBe("1: 617/500,1/2");
});

test("the setup time comes from the option, a line or a column", () => {
  expect(["s = 2\nr,p\n0,1", "r,p,setup\n0,1,2"].map((content) => brief(content, {}))).toEqual([
    "2: 0,1",
    "2: 0,1",
  ]);
  expect(brief("s = 2\nr,p,s\n0,1,5\n0,1,6", { setup: "0" })).toBe("0: 0,1 0,1");
  expect(readInstance("r,p,s\n0,1,5\n0,1,6").instance.model.name).toBe("job-setups");
  expect(() => readInstance("r,p,s\n0,1,5\n0,1,6", { model: "setup" })).toThrow("setup times differ");
  expect(() => readInstance(csv)).toThrow("no setup time is given");
});

test("skipped rows are counted in a warning", () => {
  const notices = [];
  readInstance([swf(1, 0, -1), swf(2, 0, 1), swf(3, 0, -1)].join("\n"), {
    setup: "1",
    onNotice: (notice) => notices.push(notice),
  });
  expect(notices).toEqual([expect.stringContaining("skipped 2 rows")]);
});

test.each([
  ['r,p\n"1,234",1', 'line 2, release of job 1: "1,234" is ambiguous: write 1234 or 1.234'],
  ["r;p\n0,5;1\n1.234;1", 'line 3, release of job 2: "1.234" is ambiguous'],
  ["r\tp\n1,234.5\t1", "thousands separator"],
  ["r,p\n1,234,5", "line 2: 3 cells under a header of 2"],
  ["r,p\n0,1\n2,", "line 3, processing of job 2: the cell is empty"],
  ["id r p\na 1\n", "line 2: 2 cells under a header of 3"],
  ["r,p\n-1,1", '"-1" is negative'],
  ["r,p\n0,1\nx,1", 'line 3, release of job 2: "x" is not a number'],
  ["id,r,p\na,0,1\na,0,1", 'line 3: the id "a" was already used on line 2'],
  ["3\n0 1\n0 1", "line 1: the count says 3 jobs, but the table has 2 rows"],
  ["2\n0 1\n0 1 1", "line 3: 3 values"],
  ["0,1\nr,p\n0,1", "line 1: numbers stand above the header"],
  ["r,release,p\n0,0,1", "two columns give the release time"],
  ["r 0 1\np 1", "line 2: 1 value, but line 1 has 2"],
  ["r 0 1\np 1 1\nrelease 2 3", "a second row"],
  ['r,p\n0,1\n"0,1', "line 3: quote not closed"],
  [`${swf(1, 0, 1)}\n2 0 0 1`, "line 2: 4 fields"],
  ["0 1\n2 3", "needs a header"],
  ["r,p\n", "no jobs"],
  ["id,r,p\n1,0,1\n#2,0,1", "line 3: this may be a job or a comment"],
  ["job,r,p\na,0,1\nTotal,0,1", 'line 3: "Total" looks like a summary'],
  ["r,p\nmin,min\n0,1", 'line 2, release of job 1: "min" is not a number'],
  ["release (h),duration (min)\n0,1", "different units"],
  [" \n", "empty"],
  ["PK\x03\x04", "save the sheet as CSV"],
  ["r,p\n1e401,1", "exponent"],
  [`r,p\n${"9".repeat(401)},1`, "400 characters"],
  [`r,p\n${Array.from({ length: 3000 }, (_, i) => `1/${i + 1},1`).join("\n")}`, "common denominator"],
  ['{"jobs": [\n{"release": 0}]}', "line 2, processing of job 1: it is missing"],
  ['{"jobs": [{"r": 0, "p": 1, "p": 2}]}', '"processing" is given twice'],
  ['{"jobs": [{"r": 0, "p": true}]}', '"true" is not a number'],
  ['{"jobs": [{"r": 0, "p": 1}], "subset": ["J2"]}', 'names "J2"'],
  ['{"jobs": [{"r": 0, "p": 1}], "model": "x"}', '"model" must be one of'],
  ['{"jobs": [\n{"r": 0 "p": 1}]}', "line 2, column 9: not valid JSON"],
  ["[".repeat(1e5), "nested more than 50 deep"],
])("refusal %#", (content, message) => expect(() => brief(content)).toThrow(message));

test("what is saved reads back whole", () => {
  const saved = {
    setup: "1/3",
    model: "startup",
    repeat: "1/2",
    jobs: [
      { id: 'a "b"', release: "0", processing: "3+ε" },
      { id: "c", release: "2", processing: "1" },
    ],
    subset: ["c"],
    ties: ["preempt"],
    subsetTies: [],
  };
  expect(instanceJson(readInstance(JSON.stringify({ counterexample: saved })))).toEqual(saved);
});

test.each([{}, { ties: "preempt" }])("a saved variant reads back with its own ties, %j", (ties) => {
  const jobs = (processing) => [{ id: "a", release: "0", processing }];
  const saved = {
    setup: "1",
    jobs: jobs("2"),
    ties: "preempt",
    variant: { setup: "1", jobs: jobs("1"), ...ties },
  };
  expect(instanceJson(readInstance(JSON.stringify(saved)))).toEqual(saved);
  expect(() => readInstance(JSON.stringify({ ...saved, variant: { jobs: [] } }))).toThrow(
    '"variant": it has 0 jobs',
  );
});

test("a file of claims has names, comments and continued lines, and errors with a line and a column", () => {
  const read = (text) => readClaimFile(Buffer.from(text)).claims;
  expect(read("# title\n\n# why\none: for all k:  # note\n  C(H, k) > 0\r\ntwo: n > 0")).toEqual([
    { id: "one", comment: "why", claim: "for all k: C(H, k) > 0" },
    { id: "two", comment: "", claim: "n > 0" },
  ]);
  expect(() => read("one: n > 0\n  and wast > 0")).toThrow('line 2, column 7: unknown name "wast"');
  expect(() => read("one: n > 0\none: n > 1")).toThrow('line 2: the name "one" is used twice');
  expect(() => read("n > 0")).toThrow('line 1: expected "name: claim"');
});
