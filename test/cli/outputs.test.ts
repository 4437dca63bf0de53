import { existsSync, linkSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { destinationOf, identityOf } from "../../src/formats/identity.ts";
import { MAIN, scratch, start } from "../support/cli.ts";

const file = scratch();
const JOBS = "s = 1\nr,p\n0,5\n1,3\n";
const CLAIMS = "one: n > 0\n";
/** In the script, `sp` is schedproof. */
const shell = (script) =>
  start("bash", ["-c", `sp() { "${process.execPath}" "${MAIN}" "$@"; }; ${script}`], { cwd: file() }).done;

writeFileSync(file("jobs.csv"), JOBS);
writeFileSync(file("my.claims"), CLAIMS);
mkdirSync(file("deep/er"), { recursive: true });
linkSync(file("jobs.csv"), file("hard.csv"));
const links = { "link.csv": "jobs.csv", here: ".", far: "deep/er", dangling: "new.svg", loop: "loop" };
for (const [link, target] of Object.entries(links)) symlinkSync(target, file(link));

test("all names of a file have one identity, whether or not it exists", () => {
  const count = (...names) => new Set(names.map((name) => identityOf(`${file()}/${name}`))).size;
  expect(count("jobs.csv", "link.csv", "hard.csv", "here/jobs.csv", "far/../../jobs.csv")).toBe(1);
  expect(count("new.svg", "here/new.svg", "dangling", "deep/../new.svg")).toBe(1);
  expect(count("jobs.csv", "far/../jobs.csv", "new.svg", "loop")).toBe(4);
  expect(destinationOf(`${file()}/far/../x`)).toBe(destinationOf(file("deep/x")));
  expect(identityOf("/dev/null")).toBeUndefined();
});

test.each([
  ["run link.csv --save jobs.csv", "--save jobs.csv and the input link.csv"],
  ["run - --svg here/jobs.csv < jobs.csv", "--svg here/jobs.csv and standard input"],
  ["run jobs.csv --svg new.svg --tikz dangling", "--tikz dangling and --svg new.svg"],
  ["check my.claims --certificate here/my.claims", "--certificate here/my.claims and the input my.claims"],
  ["check lemma-7 --emit-smt far --certificate deep/er/a.smt2", "--emit-smt far and --certificate"],
  ["worst tct --checkpoint c --save here/c.lock", "the checkpoint's lock c.lock and --save"],
  ["verify --html out > here/out", "--html out and standard output"],
])("%s is refused", async (command, clash) => {
  expect(await shell(`sp ${command}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(clash) });
  expect(["jobs.csv", "my.claims"].map((name) => readFileSync(file(name), "utf8"))).toEqual([JOBS, CLAIMS]);
});

test("a write lands where the system puts it, and a device may take several", async () => {
  const { status } = await shell("sp run jobs.csv --save far/../jobs.csv --svg /dev/null --tikz /dev/null");
  expect([status, readFileSync(file("jobs.csv"), "utf8"), existsSync(file("deep/jobs.csv"))]).toEqual([
    0,
    JOBS,
    true,
  ]);
});

test.runIf(existsSync("/dev/full")).each([
  ["sp run jobs.csv > /dev/full", "no space left on device"],
  ["sp --help > /dev/full", "no space left on device"],
  ["ulimit -f 1; sp claims > cut.txt", "file too large"],
])("%s fails with status 2", async (script, cause) => {
  expect(await shell(script)).toMatchObject({
    status: 2,
    stderr: `schedproof: cannot write to standard output: ${cause}\n`,
  });
});

test.runIf(existsSync("/dev/full"))("a closed pipe, or a lost warning, leaves the status alone", async () => {
  expect(await shell("set -o pipefail; sp claims | true")).toMatchObject({ status: 0, stderr: "" });
  expect((await shell("sp run missing.csv 2> /dev/full")).status).toBe(2);
});
