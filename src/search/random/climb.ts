import type { Problem } from "../../meaning/claims/problem.ts";
import type { Instance } from "../../meaning/model/instance.ts";
import { Climber } from "./climber.ts";
import { NOISE, UNMET } from "./depth.ts";
import { diceFrom } from "./dice.ts";
import { roundedCase } from "./drafts.ts";
import { ratioGoal } from "./goal.ts";
import { type Spot, Terrain } from "./terrain.ts";

export interface ClimbOptions {
  readonly jobs: number;
  readonly seed: number;
  /** Witnesses of smaller sizes. */
  readonly starts?: readonly Instance[];
  readonly breathe: () => Promise<void>;
}

/** The steps of each walk. */
const STEPS = 600;
/** Each ladder from a single job goes up to so many jobs. What is best at a few jobs often does not grow well. */
const FRESH_LADDERS = [5, 5, 10, 10, 20, 10];
/** Walks from random instances of a few jobs, for families that no smaller witness leads to. */
const RESTARTS = 8;

/**
 * Ever better families in ε for A / B, where the claim is `A <= B` or `(PREMISE) implies (A <= B)`.
 * It knows no family beforehand. Floating point steers it, so the caller must measure what it yields.
 */
export async function* climbRatio(problem: Problem, options: ClimbOptions): AsyncGenerator<Instance> {
  const { jobs: most, seed, starts = [], breathe } = options;
  const terrain = new Terrain(problem, ratioGoal(problem));
  // Only a premise can call for a job with no processing: the ratio comes as near with ε.
  const climber = new Climber(
    terrain,
    diceFrom(seed + 1000 * most),
    breathe,
    problem.claim.body.kind === "implies",
  );
  const steps = terrain.affordable(STEPS, most);
  let record = UNMET;

  function* offer(spot: Spot): Generator<Instance> {
    if (spot.score <= record + NOISE) return;
    record = spot.score;
    yield (terrain.family(spot) ?? roundedCase(problem, spot.draft)).instance;
  }

  async function* climb(start: Spot, top: number, full: boolean): AsyncGenerator<Instance, Spot> {
    let [last, shown] = [start, 8];
    for await (const { jobs, best } of climber.ladder(start, top, steps, full)) {
      last = best;
      // An exact program is dear, so a long ladder shows its progress only now and then.
      if (jobs < 1.5 * shown && jobs < top) continue;
      shown = jobs;
      yield* offer(best);
    }
    return last;
  }

  const fitting = starts.filter(({ jobs }) => jobs.length <= most).slice(-3);
  const spots = fitting.flatMap((instance) => climber.at(instance) ?? []);
  for (const [index, top] of FRESH_LADDERS.entries()) {
    spots.push(yield* climb(climber.fresh(), Math.min(top, most), index % 2 === 0));
  }
  for (let restart = 0; restart < RESTARTS; restart++) {
    const jobs = Math.min(most, 4 + restart);
    spots.push(yield* climb(climber.fresh(jobs), jobs, true));
  }
  const leader = (): Spot => spots.reduce((a, b) => (b.score > a.score + NOISE ? b : a));
  for (const full of [false, true]) spots.push(yield* climb(leader(), most, full));
  yield* offer(await climber.walk(leader(), most, 2 * steps));
}
