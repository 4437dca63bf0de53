import { InputError } from "../kernel/basics/errors.ts";
import { leastRatio } from "../search/marks/prover.ts";
import type { Family } from "../search/replay/measure-ratio.ts";
import type { Ratio } from "../search/replay/ratio.ts";
import { type RatioBound, ratioBoundOf } from "../theories/marks/bound.ts";
import type { Session } from "../work/session.ts";
import type { Settings } from "./options.ts";
import { type Supremum, supremum } from "./supremum.ts";

/** The worst ratio for any number of jobs: at least what the local search finds, and at most what marks prove. */
export async function bracket(
  ratio: Ratio,
  settings: Settings,
  session: Session,
  hints?: readonly Family[],
): Promise<Supremum> {
  const bound = boundOfRatio(ratio);
  // The solver has a process of its own, so the two run side by side, and a time limit starves neither.
  const [hunted, least] = await Promise.all([
    supremum(ratio, settings, session, hints),
    leastRatio(bound, { solver: settings.solver, signal: session.signal }),
  ]);
  const worst = hunted.sizes.at(-1);
  if (!worst || worst.unbounded) return hunted;

  const upper = least.ratio?.over(bound.ratio).reduced();
  if (upper?.lt(worst.lower))
    throw new Error(`${ratio.text} was proved at most ${upper}, and reaches ${worst.lower}`);
  return { sizes: hunted.sizes.map((size) => ({ ...size, upper })), reason: hunted.reason ?? least.reason };
}

/** The bound behind A ≤ B. Each side is one term, so a multiple of this bound is that multiple for A / B. */
function boundOfRatio({ problem, numerator, denominator }: Ratio): RatioBound {
  const isOneTerm = ({ constant, terms }: Ratio["numerator"]): boolean =>
    constant.sign === 0 && terms.length === 1 && terms[0][0].sign > 0;
  const bound = isOneTerm(numerator) && isOneTerm(denominator) && ratioBoundOf(problem);
  if (bound) return bound;
  throw new InputError(
    "--engine induction brackets only a rule's tct, makespan or k-th completion over that of another schedule, under --model setup",
    { advice: "the other engines take any ratio" },
  );
}
