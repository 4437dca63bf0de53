import type { Deciding } from "../../kernel/numbers/arithmetic.ts";
import type { Instance } from "../../meaning/model/instance.ts";
import { ROUGHLY, ROUNDING } from "../cones/deciding.ts";
import { NOISE } from "./depth.ts";
import type { Dice } from "./dice.ts";
import { draftOf, singleJob } from "./drafts.ts";
import { type Moves, movesIn } from "./moves.ts";
import type { Spot, Terrain } from "./terrain.ts";

/**
 * A change lands anywhere in its cone, so it may lose this much and still be worth polishing.
 * Both figures are divided by the number of jobs, since one job of many moves a ratio little.
 */
const ROUGH_LOSS = 0.4;
/** What a walk typically accepts to lose in one step, at its start. Each walk takes one of these. */
const HEATS = [0.02, 0.05, 0.1, 0.2];

export interface Rung {
  readonly jobs: number;
  readonly best: Spot;
}

/** Iterated local search: a random change picks a cone, and a linear program finds that cone's best point. */
export class Climber {
  /** Walks and ladders stop at a spot that scores above this. */
  enough = Number.POSITIVE_INFINITY;
  private readonly moves: Moves;
  /** At a tie between two cones with the same times, takes either. That lets the next program cross the wall. */
  private readonly crossing: Deciding<number>;

  constructor(
    readonly terrain: Terrain,
    private readonly dice: Dice,
    private readonly breathe: () => Promise<void>,
    emptyJobs: boolean,
  ) {
    this.moves = movesIn(terrain, dice, emptyJobs);
    this.crossing = {
      ...ROUGHLY,
      inOrder: (a, b) => (Math.abs(a - b) <= ROUNDING ? dice.chance(0.5) : a < b),
    };
  }

  /** The best spot in the cone of an instance. */
  at(instance: Instance): Spot | undefined {
    const spot = this.terrain.spot(draftOf(this.terrain.problem, { instance }));
    return spot && this.polish(spot, spot.score);
  }

  /** A random spot with about this many jobs. */
  fresh(jobs = 1): Spot {
    const { terrain, moves } = this;
    const { problem } = terrain;
    let spot = terrain.spot(draftOf(problem, { instance: singleJob(problem, this.dice.below(5)) }));
    if (!spot) throw new Error("a single job has no score");
    for (let added = 1; added < jobs && spot.draft.jobs.length < jobs; added++) {
      spot = terrain.spot(moves.larger(spot.draft, jobs)) ?? spot;
    }
    return spot;
  }

  /**
   * Grows a spot to `most` jobs, with a walk at each rung, and gives the best spot so far at each.
   * A `full` ladder keeps nearly all its jobs even where fewer score more, since some families pay only when large.
   */
  async *ladder(start: Spot, most: number, steps: number, full: boolean): AsyncGenerator<Rung> {
    let [current, best] = [start, start];
    for (let jobs = start.draft.jobs.length; ; jobs = Math.min(most, jobs + Math.ceil(jobs / 10))) {
      for (let added = 0; current.draft.jobs.length < jobs && added <= jobs / (full ? 3 : 10); added++) {
        current = await this.grow(current, jobs);
      }
      const least = full ? Math.min(current.draft.jobs.length, jobs - Math.floor(jobs / 8)) : 1;
      current = await this.walk(current, jobs, Math.min(steps, (steps * jobs) / 4), least);
      if (current.score > Math.min(best.score + NOISE, this.enough)) best = current;
      yield { jobs, best };
      if (jobs >= most) return;
      // A rung that lost is sometimes the only way to a better family, and sometimes a dead end.
      if (!full && this.dice.chance(0.5)) current = best;
    }
  }

  /** The best spot with `least` to `most` jobs that a walk of this many steps meets. */
  async walk(start: Spot, most: number, steps: number, least = 1): Promise<Spot> {
    const { terrain, dice, moves } = this;
    const heat = dice.pick(HEATS) / most;
    const polished = new Set<number>();
    let [current, best] = [start, start];
    for (let step = 0; step < steps && best.score <= this.enough; step++) {
      await this.breathe();
      let draft = moves.any(current.draft, most);
      while (dice.chance(0.3)) draft = moves.any(draft, most);
      if (draft.jobs.length < least) continue;
      let next = terrain.spot(draft, current.score - (ROUGH_LOSS / most) * dice.surprise());
      if (!next) continue;
      // A score that was met before is most likely the same cone again.
      const mark = Math.round(next.score / NOISE);
      if (
        !polished.has(mark) &&
        (next.score > current.score + NOISE || dice.chance(Math.min(0.3, 4 / most)))
      ) {
        polished.add(mark);
        next = this.polish(next, current.score);
      }
      if (next.score >= current.score - heat * (1 - step / steps) * dice.surprise()) current = next;
      if (next.score > Math.min(best.score + NOISE, this.enough)) best = next;
    }
    return best;
  }

  /** The best way to do without one job. */
  async shrink({ draft }: Spot): Promise<Spot | undefined> {
    const spots = draft.jobs.map((_, job) =>
      this.terrain.spot({ ...draft, jobs: draft.jobs.toSpliced(job, 1) }),
    );
    return this.bestOf(spots);
  }

  /** The best of several ways to add jobs. */
  private async grow(start: Spot, most: number): Promise<Spot> {
    const spots = Array.from({ length: 40 }, () => this.terrain.spot(this.moves.larger(start.draft, most)));
    return (await this.bestOf(spots)) ?? start;
  }

  /** Polishes the few that are most promising. */
  private async bestOf(spots: readonly (Spot | undefined)[]): Promise<Spot | undefined> {
    const distinct = new Map(spots.flatMap((spot) => (spot ? [[Math.round(spot.score / NOISE), spot]] : [])));
    let best: Spot | undefined;
    for (const spot of [...distinct.values()].sort((a, b) => b.score - a.score).slice(0, 4)) {
      await this.breathe();
      const polished = this.polish(spot, best?.score ?? spot.score);
      if (!best || polished.score > best.score) best = polished;
    }
    return best;
  }

  /** Goes on into neighbouring cones for as long as that gains, unless it is far behind `rival`. */
  private polish(start: Spot, rival: number): Spot {
    const reach = rival - 0.1 / start.draft.jobs.length;
    let [last, spot] = [start, this.terrain.polish(start)];
    for (let cones = 0; cones < 8 && spot.score > Math.max(last.score + NOISE, reach); cones++) {
      [last, spot] = [spot, this.terrain.polish(spot, this.crossing)];
    }
    return spot;
  }
}
