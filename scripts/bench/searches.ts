import { join } from "node:path";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { searchSmt } from "../../src/search/smt/engine.ts";
import { solve } from "../../src/search/solver/solver.ts";
import { encodeQuery, type Query, queriesFor } from "../../src/theories/smt/queries.ts";
import { withSession } from "../../src/work/session.ts";
import { measure, PATIENCE, released, row, secondsText, text, timed } from "./measure.ts";

function sizeReached(scope = "at most 0 jobs"): string {
  return `${/at most (\d+ jobs?)/.exec(scope)?.[1]} in ${PATIENCE} s`;
}

async function solverSeconds(plain: Query["plain"]): Promise<number> {
  const problem = problemFrom({ claim: "theorem-2" });
  const scripts = queriesFor(problem, { jobs: 4, route: "direct", plain }).map(
    (query) => encodeQuery(problem, query).script,
  );
  const once = (): Promise<number> =>
    timed(async () => {
      for (const script of scripts) await solve(script);
    });
  // The first round warms the solver up.
  return Math.min(await once(), await once());
}

async function smt(): Promise<void> {
  for (const [claim, maxJobs] of [
    ["theorem-2", 8],
    ["lemma-8", 5],
    ["theorem-3", 5],
  ] as const) {
    const { scope } = await withSession({}, { timeout: PATIENCE }, ({ runner }) =>
      searchSmt(problemFrom({ claim }), { maxJobs, runner, solver: "wasm", plain: "planned" }).then(
        (finding) => ({ scope: "", ...finding }),
      ),
    );
    const [wasm, native] = ["wasm", "z3"].map((solver) =>
      text(measure(`check ${claim} --max-jobs ${maxJobs} --solver ${solver}`)),
    );
    row(
      `\`${claim}\`, ${maxJobs} jobs`,
      `${wasm}; native Z3: ${native}`,
      `the plan for any rule, with no shortcuts: ${sizeReached(scope)}`,
    );
  }
  const [tuned, planned] = [await solverSeconds(undefined), await solverSeconds("planned")];
  row(
    "`theorem-2`, exactly 4 jobs, solver time",
    secondsText(tuned),
    `the plan for any rule, with no shortcuts: ${secondsText(planned)}, ${Math.round(planned / tuned)} times as long`,
  );
}

function proofs(folder: string): void {
  const certificate = join(folder, "proof.cert");
  for (const check of [
    "theorem-2 --max-jobs 6",
    "lemma-8 --max-jobs 4",
    "theorem-3 --max-jobs 4",
    "theorem-3 --engine induction",
  ]) {
    const [solving, writing] = [
      measure(`check ${check}`),
      measure(`check ${check} --certificate`, certificate),
    ];
    row(
      `\`recheck\` of \`${check}\``,
      text(measure("recheck", certificate)),
      `solving: ${text(solving)}; with the certificate: ${text(writing)}`,
    );
  }
  row("`verify`", text(measure("verify")), released(["verify"]));
}

function reach(): void {
  const grid = "--engine exhaustive --setup 2 --max-p";
  const limit = "--engine exhaustive --setup 1 --min-p 0 --max-p 5 --ties any";
  const commands = [
    ...["theorem-2 --max-jobs 10", "lemma-8 --max-jobs 6", "theorem-3 --max-jobs 7"].map(
      (check) => `check ${check}`,
    ),
    ...[
      `theorem-2 ${grid} 8 --max-jobs 20`,
      `lemma-8 ${grid} 6 --max-jobs 12`,
      `theorem-3 ${grid} 6 --max-jobs 12`,
    ].map((check) => `check ${check}`),
    `worst makespan ${limit} --max-jobs 10`,
    "worst makespan --max-jobs 9",
  ];
  for (const command of commands) {
    row(`\`${command}\``, text(measure(`${command} --timeout 600`), command.includes("exhaustive")));
  }
}

export function searchSections(folder: string): Record<string, () => unknown> {
  return { smt, proofs: () => proofs(folder), reach };
}
