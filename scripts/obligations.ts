/** Writes the obligations of the invariants that are written down to proofs/obligations, or to the folder given. */

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { problemFrom } from "../src/meaning/claims/problem.ts";
import { printScript } from "../src/search/solver/smt-lib.ts";
import { knownProof, required } from "../src/theories/lemmas/theory.ts";
import { obligationsOf, queryOf } from "../src/theories/obligations.ts";

const folder = process.argv[2] ?? "proofs/obligations";
mkdirSync(folder, { recursive: true });
for (const claim of ["lemma-6", "lemma-7", "theorem-2", "lemma-8", "window-lemma"]) {
  for (const obligation of obligationsOf(required(knownProof(problemFrom({ claim }))))) {
    const name = obligation.name === "claim" ? `${claim}-claim` : obligation.name;
    writeFileSync(join(folder, `${name}.smt2`), printScript(queryOf(obligation)));
  }
}
