import { spawnSync } from "node:child_process";
import { MAIN, RELEASED, row, secondsText } from "./measure.ts";

/** What one command found, and how long it took. */
function outcome(main: string | undefined, args: readonly string[]): string {
  if (!main) return "";
  const started = performance.now();
  const { stdout } = spawnSync(process.execPath, [main, ...args, "--json"], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = secondsText((performance.now() - started) / 1000);
  const { lower, verdict, counterexample } = JSON.parse(stdout);
  const size = counterexample ? ` with ${counterexample.jobs.length} jobs` : "";
  return `${lower ?? verdict}${size} in ${seconds}`;
}

export function randomSection(): void {
  const both = ["check theorem-2", "check lemma-8", "worst tct --max-jobs 24", "worst tct --max-jobs 100"];
  for (const command of both.map((start) => `${start} --engine random`)) {
    const [ours, theirs] = [MAIN, RELEASED].map((main) => outcome(main, command.split(" ")));
    row(`\`${command}\``, ours, theirs && `first release: ${theirs}`);
  }
  for (const jobs of ["24", "100"]) {
    const args = ["worst", "tct(Patient)/tct(SRPT)", "--max-jobs", jobs, "--engine", "random"];
    row(`\`${args.join(" ")}\``, outcome(MAIN, args));
  }
  for (const claim of ["makespan(H) <= 1.56 * makespan(OPT)", "tct(H) <= 1.45 * tct(OPT)"]) {
    const sampled = outcome(MAIN, ["check", claim, "--engine", "random"]);
    row(`\`prove '${claim}'\``, outcome(MAIN, ["prove", claim]), `sampling: ${sampled}`);
  }
}
