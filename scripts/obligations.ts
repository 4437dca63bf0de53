/** Writes the induction's obligations to proofs/obligations, or to the folder given. */

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { problemFrom } from "../src/meaning/claims/problem.ts";
import { printScript } from "../src/search/solver/smt-lib.ts";
import { PEEL } from "../src/theories/induction/peel.ts";
import { proofOf, queryOf } from "../src/theories/induction/proof.ts";
import { obligationsOf } from "../src/theories/induction/terms.ts";

const folder = process.argv[2] ?? "proofs/obligations";
mkdirSync(folder, { recursive: true });
for (const claim of [
  "lemma-6",
  "lemma-7",
  "theorem-2",
  "lemma-8",
  "theorem-3",
  "window-lemma",
  "three-halves",
]) {
  const proof = proofOf(problemFrom({ claim }));
  if (!proof) throw new Error(`${claim} has no known proof`);
  for (const obligation of proof.restsOn ? [proof.conclusion] : obligationsOf(proof)) {
    const name = ["claim", PEEL].includes(obligation.name) ? `${claim}-${obligation.name}` : obligation.name;
    writeFileSync(join(folder, `${name}.smt2`), printScript(queryOf(obligation)));
  }
}
