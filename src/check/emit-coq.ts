import { join } from "node:path";
import { prepareExport } from "../coq/export.ts";
import { problemFrom } from "../meaning/claims/problem.ts";
import { solverVersion } from "../search/solver/solver.ts";
import { type CheckOptions, validate } from "./options.ts";

/** Under `emitCoq`: refuses a claim that cannot be exported, or gives the function that writes its folder. */
export async function coqWriter(claim: string, options: CheckOptions): Promise<(() => void) | undefined> {
  const { emitCoq, solver = "wasm", signal, onNotice } = options;
  if (emitCoq === undefined) return undefined;
  validate(options);
  solverVersion(solver);
  const write = await prepareExport(problemFrom({ ...options, claim }), emitCoq, { solver, signal });
  return () => {
    write();
    onNotice?.(`wrote the theorem for any number of jobs; ${join(emitCoq, "check.sh")} has Coq check it`);
  };
}
