import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Unfinished } from "../basics/errors.ts";
import type { Context, Method } from "./statement.ts";

const SOURCES = fileURLToPath(new URL("../../proofs/coq", import.meta.url));

/** The theorems of proofs/coq/Theorems.v, and the lemma behind the bound 3/2. */
export const COQ_THEOREMS = [
  "H_feasible",
  "lemma_8",
  "theorem_2",
  "theorem_2_tight",
  "theorem_3",
  "three_halves",
  "three_halves_tight",
  "Window.window",
] as const;

export interface CoqBuild {
  readonly version: string;
  /** Compiles more Coq against the built proofs, and gives its output. */
  evaluate(source: string): Promise<string>;
}

/**
 * Builds the proofs in a scratch folder, has `coqchk` check them again, and makes sure that no theorem
 * rests on an axiom. Any failure, a missing Coq included, is an `Unfinished`.
 */
export async function withCoq<T>(
  use: (build: CoqBuild) => Promise<T>,
  signal?: AbortSignal,
  sources = SOURCES,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "schedproof-coq-"));
  const run = (program: string, ...args: string[]): Promise<string> =>
    new Promise((resolve, reject) => {
      execFile(program, args, { cwd: folder, signal, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
        const cause =
          error?.code === "ENOENT"
            ? "was not run: it is not on the PATH"
            : `failed: ${stderr.replace(/\s+/g, " ").slice(0, 400)}`;
        if (error) reject(signal?.aborted ? signal.reason : new Unfinished(`${program} ${cause}`));
        else resolve(stdout + stderr);
      });
    });
  const library = ["-Q", ".", "Schedproof"];
  const evaluate = (source: string): Promise<string> => {
    writeFileSync(
      join(folder, "Query.v"),
      `From Schedproof Require Import Definitions Theorems.\n${source}\n`,
    );
    return run("coqc", ...library, "Query.v");
  };

  try {
    cpSync(sources, folder, { recursive: true, filter: (path) => !/\.(vo.?|glob|aux)$/.test(path) });
    const [version] = (await run("coqc", "--print-version")).split(" ");
    const files = readFileSync(join(folder, "_CoqProject"), "utf8")
      .split(/\s+/)
      .filter((word) => word.endsWith(".v"));
    for (const file of files) await run("coqc", ...library, file);
    const assumptions = await evaluate(COQ_THEOREMS.map((name) => `Print Assumptions ${name}.`).join("\n"));
    if (assumptions !== "Closed under the global context\n".repeat(COQ_THEOREMS.length)) {
      throw new Unfinished(
        `a Coq theorem rests on an assumption: ${assumptions.replace(/Closed under the global context|\s+/g, " ").trim()}`,
      );
    }
    await run(
      "coqchk",
      "-silent",
      ...library,
      ...files.flatMap((file) => ["-norec", `Schedproof.${file.slice(0, -2)}`]),
    );
    return await use({ version, evaluate });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function build({ signal }: Context): Promise<string> {
  return withCoq(async ({ version }) => version, signal);
}

export function byCoq(theorem: (typeof COQ_THEOREMS)[number]): Method {
  return {
    engine: "coq",
    ties: "keep",
    async run(context) {
      const scope = `all integer instances with p > 0 and any number of jobs, and so all rational ones (${theorem}, Coq ${await context.once(build)}, no axioms)`;
      return { verdict: "holds", scope };
    },
  };
}
