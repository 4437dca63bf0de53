import fc from "fast-check";
import { Exact } from "../../kernel/numbers/exact.ts";
import type { Case, Problem } from "../../meaning/claims/problem.ts";
import { breather } from "../../work/breathe.ts";
import { caseOf, isCase, mapPoint, pointOf } from "../cones/point.ts";
import { type Effort, isViolation, judge } from "../replay/judge.ts";
import { aimedCases } from "./cases.ts";
import { Climber } from "./climber.ts";
import { type Angle, NOISE } from "./depth.ts";
import { type Dice, diceFrom } from "./dice.ts";
import { badFamilies, draftOf, roundedCase } from "./drafts.ts";
import { violationGoal } from "./goal.ts";
import { type Spot, Terrain } from "./terrain.ts";

export interface HuntOptions {
  readonly seed: number;
  readonly maxJobs?: number;
  readonly signal: AbortSignal;
  /** How often to go through the sizes. By default the hunt goes on until the signal aborts. */
  readonly rounds?: number;
}

export interface Hunt {
  /** A violation, by `judge`, with no ε in it. */
  readonly found?: Case;
  /** The largest size that was tried. */
  readonly maxJobs: number;
  readonly tried: number;
}

const DEFAULT_JOBS = 40;
const EFFORT: Effort = { nodes: 5000, runs: 16 };
const STEPS = 400;
/** A round climbs up to each of these sizes, each time from a new angle, and then up to the largest allowed. */
const LADDERS = [3, 3, 6, 6, 12];

/** Looks for a counterexample, small sizes first. Finding none shows nothing. */
export async function huntCounterexample(problem: Problem, options: HuntOptions): Promise<Hunt> {
  const { seed, signal, maxJobs: most = DEFAULT_JOBS, rounds = Number.POSITIVE_INFINITY } = options;
  const [dice, breathe] = [diceFrom(seed), breather(signal)];
  let found: Case | undefined;
  let [maxJobs, tried] = [0, 0];

  /** Samples reach the degenerate cases, such as exact ties, that a slack does not lead to. */
  async function sample(jobs: number): Promise<Case[]> {
    const drawn = fc.sample(aimedCases(problem, jobs), { seed: dice.below(2 ** 31), numRuns: 60 });
    for (const candidate of drawn.toSorted((a, b) => a.instance.jobs.length - b.instance.jobs.length)) {
      await breathe();
      tried++;
      if (!isViolation(judge(problem, candidate, { ...EFFORT, nodes: 200 }))) continue;
      found = candidate;
      break;
    }
    return drawn;
  }

  /** Whether the spot is a real counterexample. If it only seemed so, the climber must do better. */
  function accept(climber: Climber, spot: Spot): boolean {
    if (spot.score <= climber.enough) return false;
    const real = realised(climber.terrain, spot);
    if (real) found = real;
    else climber.enough = spot.score + NOISE;
    return real !== undefined;
  }

  async function climb(climber: Climber, top: number, steps: number): Promise<Spot | undefined> {
    const { terrain } = climber;
    const drawn = await sample(Math.min(top, 4));
    if (found) return terrain.spot(draftOf(problem, found));
    const start =
      (dice.chance(0.3) && terrain.spot(draftOf(problem, drawn[0]))) ||
      climber.fresh(1 + dice.below(Math.min(top, 4)));
    for await (const { jobs, best } of climber.ladder(start, top, steps, dice.chance(0.5))) {
      maxJobs = Math.max(maxJobs, jobs);
      if (accept(climber, best)) return best;
      const known = badFamilies(problem, jobs).flatMap((instance) => climber.at(instance) ?? []);
      if (known.length === 0) continue;
      const nearest = known.reduce((a, b) => (b.score > a.score ? b : a));
      if (nearest.score <= best.score + NOISE) continue;
      const walked = await climber.walk(nearest, jobs, steps);
      if (accept(climber, walked)) return walked;
    }
    return undefined;
  }

  /** Does without one job after another, for as long as a few walks can mend the loss. */
  async function lessen(climber: Climber, start: Spot, steps: number): Promise<void> {
    for (let [spot, failures] = [start, 0]; failures < 3; ) {
      const smaller = await climber.shrink(spot);
      if (!smaller) return;
      const walked = await climber.walk(smaller, smaller.draft.jobs.length, steps);
      [spot, failures] = accept(climber, walked) ? [walked, 0] : [spot, failures + 1];
    }
  }

  try {
    for (let round = 0; round < rounds && !found; round++) {
      for (const [index, top] of [...LADDERS, most].entries()) {
        const terrain = new Terrain(
          problem,
          violationGoal(problem, (round + index) % 2 ? {} : angleFrom(dice)),
        );
        const climber = new Climber(terrain, dice, breathe, true);
        climber.enough = 0;
        try {
          const steps = terrain.affordable(STEPS, Math.min(top, most));
          const spot = await climb(climber, Math.min(top, most), steps);
          if (spot) await lessen(climber, spot, steps);
        } finally {
          tried += terrain.tried;
        }
        if (found) break;
      }
    }
  } catch (error) {
    if (error !== signal.reason) throw error;
  }
  return { ...(found && { found }), maxJobs: Math.max(maxJobs, found?.instance.jobs.length ?? 0), tried };
}

function angleFrom(dice: Dice): Angle {
  const chosen = new Map<string, boolean>();
  const against = (name: string): boolean =>
    chosen.get(name) ?? Boolean(chosen.set(name, dice.chance(0.5)).get(name));
  return { focus: dice.chance(0.7) ? dice.fraction() : undefined, against };
}

/** An exact counterexample near the spot: its cone's best family at some ε, or else the spot rounded. */
function realised(terrain: Terrain, spot: Spot): Case | undefined {
  const { problem } = terrain;
  const violates = (candidate: Case): boolean => isViolation(judge(problem, candidate, EFFORT));
  const family = terrain.family(spot);
  if (family && violates(family)) {
    for (let digits = 1n; digits < 30n; digits++) {
      const point = mapPoint(problem, pointOf(problem, family), (time) =>
        time.at(Exact.of(1n, 10n ** digits)),
      );
      const candidate = caseOf(problem, point);
      if (isCase(problem, point) && violates(candidate)) return candidate;
    }
  }
  return [roundedCase(problem, spot.draft)].find(violates);
}
