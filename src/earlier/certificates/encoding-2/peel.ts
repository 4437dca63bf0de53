import { and, implies, le } from "../../../kernel/logic/formula.ts";
import { Linear } from "../../../kernel/logic/linear.ts";
import { Script } from "../../../kernel/logic/script.ts";
import type { Exact } from "../../../kernel/numbers/exact.ts";
import type { Claim } from "../../../meaning/claims/syntax.ts";
import { claimAbout } from "../../../theories/lemmas/consequence.ts";
import type { Obligation } from "../../../theories/obligations.ts";

const BACK = [0, 1, 2];

/**
 * One step of an induction on the position k, against any preemptive schedule. I is the first k jobs that
 * this rival completes, and the lemma is about I's last three completions. Names end in the distance from k.
 */
export function peel(lemma: Claim, kind: "tct" | "positions", ratio: Exact): Obligation {
  const script = new Script([
    `H's ${kind === "tct" ? "first k completions add up to" : "k-th completion is"} within ${ratio} of a rival's.`,
    "The argument is in three-halves.md.",
  ]);
  const [all, part, least, rival] = ["H", "H_on_I", "least_on_I", "rival"].map((name) =>
    BACK.map((back) => script.real(`${name}_${back}`)),
  );
  script.assert(and(...BACK.map((back) => le(all[back], part[back]))), "Lemma 8.");
  script.assert(
    and(...BACK.flatMap((back) => [le(Linear.ZERO, least[back]), le(least[back], rival[back])])),
    "The rival is a schedule of I as well.",
  );
  const excess = BACK.map((back) => all[back].minus(rival[back].times(ratio)));
  const earlier = script.real("excess_before");

  // The last case stands for every k from 3 on.
  const cases = [1, 2, 3].map((k) => {
    const onI = claimAbout({ "C.H": part, "C.SRPT": least }, lemma, k);
    if (kind === "positions") return implies(onI, le(excess[0], Linear.ZERO));
    const within = [...BACK, 3].map((back) =>
      le(Linear.sum([...excess.slice(back, k), k === 3 ? earlier : Linear.ZERO]), Linear.ZERO),
    );
    const [atK, ...belowK] = within;
    return implies(and(onI, ...belowK), atK);
  });
  return { name: "peel", script, goal: and(...cases) };
}
