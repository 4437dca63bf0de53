import { atomsOf, ground } from "../../claims/ground.ts";
import type { Quantity } from "../../claims/quantities.ts";
import { type Claim, hasSubsets } from "../../claims/syntax.ts";
import { Exact } from "../../numbers/exact.ts";

/**
 * Whether finitely many release dates stand for all. Once a gap is long enough for the jobs before it
 * to finish, widening it only delays the jobs after it, and each quantity grows at a fixed rate. If no
 * comparison's slack then shrinks, the claim at the narrowest such gap implies it at all wider ones.
 */
export function survivesWideGaps(claim: Claim, jobs: number): boolean {
  for (let subset = hasSubsets(claim) ? 1 : jobs; subset <= jobs; subset++) {
    const sizes = { all: jobs, other: subset };
    const atoms = atomsOf(ground(claim, { jobs, subset: [...Array(subset).keys()] }));
    for (let early = 1; early < jobs; early++) {
      for (let chosen = Math.max(0, subset - (jobs - early)); chosen <= Math.min(early, subset); chosen++) {
        const before = { all: early, other: chosen };
        const shrinks = atoms.some(({ slack }) => {
          const rates = slack.terms.map(([factor, of]) =>
            factor.times(Exact.of(rate(of, sizes[of.of], before[of.of]))),
          );
          return Exact.sum(rates).sign < 0;
        });
        if (shrinks) return false;
      }
    }
  }
  return true;
}

/** How fast a quantity of `size` jobs grows with a gap that `before` of them precede. */
function rate({ measure, position }: Quantity, size: number, before: number): number {
  switch (measure) {
    case "C":
    case "end":
    case "release":
      return Number(position > before);
    case "tct":
    case "releases":
      return size - before;
    case "rmax":
    case "Y":
    case "Cl":
      return Number(size > before);
    case "pmin":
    case "pmax":
    case "processing":
    case "setup":
    case "s":
    case "P":
    case "waste":
    case "preemptions":
    case "X":
    case "Z":
      return 0;
  }
}
