import { spawnSync } from "node:child_process";
import { MAIN, PATIENCE, RELEASED, row, secondsText } from "./measure.ts";

/** The command, its claim, its flags, and the seconds that it is allowed. */
type Work = readonly [command: string, claim: string, flags: string, seconds: number];

const JOB_SETUPS = ["check", "makespan(H) <= 2 * makespan(OPT)"] as const;
const STARTUP = ["check", "makespan(H) <= makespan(OPT) + P + (n-1) * s"] as const;

const QUICK: readonly Work[] = [
  ["check", "theorem-2", "--max-jobs 8", 60],
  ["check", "lemma-8", "--max-jobs 5", 60],
  ["check", "theorem-3", "--max-jobs 5", 60],
  ["check", "lemma-7", "--max-jobs 6", 60],
  ["check", "tct(Patient) <= 5/4 * tct(OPT)", "--max-jobs 4", 60],
  ...[6, 8].flatMap((jobs): Work[] => [
    [...JOB_SETUPS, `--model job-setups --max-jobs ${jobs}`, 60],
    [...STARTUP, `--model startup --repeat 1/2 --max-jobs ${jobs}`, 60],
  ]),
];

const LONG: readonly Work[] = [
  ["check", "tct(Patient) <= 4/3 * tct(OPT)", "--max-jobs 5", 600],
  ["worst", "tct", "--max-jobs 6", 600],
];

/** The time of one whole process, or how far it got. */
function outcome(main: string, [command, claim, flags, limit]: Work): string {
  const started = performance.now();
  const args = [main, command, claim, ...flags.split(" "), "--timeout", `${limit}`, "--json"];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status === 0) return secondsText((performance.now() - started) / 1000);
  if (status === 2) return "refused";
  const { verdict, reason }: { verdict?: string; reason?: string } = JSON.parse(stdout);
  return reason ?? `${verdict}`;
}

function rows(works: readonly Work[]): void {
  for (const work of works) {
    const [command, claim, flags, seconds] = work;
    row(
      `\`${command} '${claim}' ${flags}\``,
      outcome(MAIN, work),
      RELEASED &&
        `first release: ${outcome(RELEASED, [command, claim, flags, flags.includes("--model") ? PATIENCE : seconds])}`,
    );
  }
}

/** SMT for other rules and models, and H's own rows, each beside the last release. */
export const smtReachSections = { "smt-rules": () => rows(QUICK), "reach-smt": () => rows(LONG) };
