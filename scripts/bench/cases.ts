import { join } from "node:path";
import { type Measurement, measureWith, PATIENCE, row, text } from "./measure.ts";

const PATIENT = "tct(Patient) <= 4/3 * tct(OPT)";

/** The command, its claim, the size, and whether SMT has any chance there. */
const WORK = [
  ["check", PATIENT, 4, true],
  ["check", PATIENT, 5, true],
  ["check", PATIENT, 6, false],
  ["worst", "tct", 6, true],
  ["worst", "tct(Thrifty) / tct(OPT)", 4, true],
  ["check", "lemma-8", 5, true],
] as const;

/** Cases beside SMT. */
export function casesSection(folder: string): void {
  for (const [command, claim, jobs, compared] of WORK) {
    const run = (...flags: string[]): Measurement =>
      measureWith([command, claim, "--max-jobs", `${jobs}`, ...flags]);
    row(
      `\`${command} '${claim}'\`, ${jobs} jobs`,
      text(run("--engine", "cases"), true),
      compared ? `SMT: ${text(run("--engine", "smt", "--timeout", `${PATIENCE}`))}` : "",
    );
  }
  const certificate = join(folder, "cases.cert");
  const flags = ["--engine", "cases", "--max-jobs", "5", "--workers", "1", "--certificate", certificate];
  const checking = measureWith(["check", PATIENT, ...flags]);
  row(
    "`recheck` of the second row",
    text(measureWith(["recheck", certificate]), true),
    `the check on one worker: ${text(checking)}`,
  );
}
