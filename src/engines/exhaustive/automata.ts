import type { Problem } from "../../claims/problem.ts";
import { shapeOf } from "../../claims/shape.ts";
import type { Grid } from "./grid.ts";
import { Machines } from "./machines.ts";

/**
 * A claim as a walk over pairs of machines: `h` is H's, and `other` is what H is compared with. The
 * value belongs to the walk, and of two walks to one pair the greater value is the worse for the claim.
 */
export interface Walk {
  h: number;
  other: number;
  value: number;
}

export interface Automaton {
  /** One time unit passes, with `future` jobs still to come. */
  tick(walk: Walk, future: number): void;
  /**
   * Visits each way in which a job can arrive. Exactly one is `counted`, so that an instance counts
   * once however its ties and subsets branch.
   */
  arrive(walk: Walk, size: number, visit: Visit): void;
  /** By how much the claim fails if nothing more arrives; at most 0 if it holds. */
  excess(walk: Walk): number;
  /** Whether no smallest counterexample goes through here, with `future` jobs to come. */
  hopeless(walk: Walk, future: number): boolean;
}

export type Visit = (h: number, other: number, counted: boolean, dropped: boolean) => void;

/** The sizes that a waiting job can have: a preempted job keeps a setup and some processing. */
function sizesOf({ setup, minP, maxP }: Grid): [least: number, most: number] {
  return [setup + Math.min(minP, 1), setup + maxP];
}

/** The bytes of the machines' tables, or Infinity if this search cannot merge. */
export function automatonBytes({ claim, model }: Problem, grid: Grid, jobs: number): number {
  const kind = shapeOf(claim)?.kind;
  const [least, most] = sizesOf(grid);
  if (model.name !== "setup" || !kind || kind === "positions" || least === 0) return Number.POSITIVE_INFINITY;
  // Lemma 8's automaton borrows one bit of a machine's number.
  const own = Machines.bytes(kind === "monotone" ? 2 * grid.setup + 1 : grid.setup, least, most, jobs);
  return own + (kind === "tct" ? Machines.bytes(0, 1, most, jobs) : 0);
}

export function automatonFor({ claim, ties }: Problem, grid: Grid, jobs: number): Automaton {
  const shape = shapeOf(claim);
  const machines = new Machines(grid.setup, ...sizesOf(grid), jobs);
  const h: Chooser = {
    machines,
    first: (state, size) => machines.arrive(state, size, ties === "preempt"),
    second: (state, size) =>
      ties === "any" && machines.remaining(state) === size ? machines.arrive(state, size, true) : -1,
  };
  if (shape?.kind === "monotone") return monotone(h);
  if (!shape || shape.kind === "positions") throw new Error("this claim does not merge");
  const { num, den } = shape.ratio.reduced();
  const ratio = { num: Number(num), den: Number(den) };
  return shape.kind === "tct"
    ? tct(h, ratio, new Machines(0, 1, sizesOf(grid)[1], jobs))
    : makespan(h, ratio, grid);
}

/** H's machine under a tie rule. `second` is the other choice at an open tie, and otherwise −1. */
interface Chooser {
  readonly machines: Machines;
  first(state: number, size: number): number;
  second(state: number, size: number): number;
}

interface Ratio {
  readonly num: number;
  readonly den: number;
}

function branch(
  h: Chooser,
  state: number,
  size: number,
  other: number,
  counted: boolean,
  dropped: boolean,
  visit: Visit,
): void {
  visit(h.first(state, size), other, counted, dropped);
  const second = h.second(state, size);
  if (second >= 0) visit(second, other, false, dropped);
}

/** `other` is the optimum's backlog, and the value is (den − num) · time. */
function makespan(h: Chooser, { num, den }: Ratio, grid: Grid): Automaton {
  const excess = (walk: Walk): number => walk.value + den * h.machines.backlog(walk.h) - num * walk.other;
  // While H stays busy, a job adds its size to both makespans and at most one setup more to H's.
  const gain = Math.max(0, den * grid.setup - (num - den) * (grid.setup + grid.minP));
  return {
    tick(walk) {
      walk.h = h.machines.tick(walk.h);
      walk.other = Math.max(0, walk.other - 1);
      walk.value += den - num;
    },
    arrive: (walk, size, visit) => branch(h, walk.h, size, walk.other + size, true, false, visit),
    excess,
    // If H falls idle, the jobs still to come are a smaller counterexample on their own.
    hopeless: (walk, future) => walk.h === 0 || excess(walk) + future * gain <= 0,
  };
}

/** `other` is SRPT's machine. Each time unit adds 1 to the completion time of every unfinished job. */
function tct(h: Chooser, { num, den }: Ratio, srpt: Machines): Automaton {
  return {
    tick(walk, future) {
      walk.value += den * (h.machines.alive(walk.h) + future) - num * (srpt.alive(walk.other) + future);
      walk.h = h.machines.tick(walk.h);
      walk.other = srpt.tick(walk.other);
    },
    arrive: (walk, size, visit) =>
      branch(h, walk.h, size, srpt.arrive(walk.other, size, false), true, false, visit),
    excess: (walk) => walk.value + den * h.machines.flow(walk.h) - num * srpt.flow(walk.other),
    hopeless: () => false,
  };
}

/**
 * `other` is twice the subset's machine, plus 1 once a job has been left out. Leaving out one job is
 * enough: any subset is reached by such steps, through sizes at which the claim is known to hold.
 * A failure that comes before the last arrival is likewise one of a smaller size.
 */
function monotone(h: Chooser): Automaton {
  const { machines } = h;
  return {
    tick(walk) {
      walk.h = machines.tick(walk.h);
      walk.other = (machines.tick(walk.other >> 1) << 1) | (walk.other & 1);
    },
    arrive({ h: state, other }, size, visit) {
      const short = other & 1;
      branch(h, state, size, (h.first(other >> 1, size) << 1) | short, !short, false, visit);
      const second = h.second(other >> 1, size);
      if (second >= 0) branch(h, state, size, (second << 1) | short, false, false, visit);
      if (!short) branch(h, state, size, other | 1, false, true, visit);
    },
    excess({ h: state, other }) {
      // `lead` is how many more jobs the whole set has completed.
      let lead = machines.alive(other >> 1) + (other & 1) - machines.alive(state);
      let [all, allTime, subsetTime] = [state, 0, 0];
      for (let subset = other >> 1; subset !== 0 && lead >= 0; subset = machines.afterCompletion(subset)) {
        subsetTime += machines.remaining(subset);
        for (
          ;
          all !== 0 && allTime + machines.remaining(all) <= subsetTime;
          all = machines.afterCompletion(all)
        ) {
          allTime += machines.remaining(all);
          lead++;
        }
        lead--;
      }
      return -lead;
    },
    hopeless: () => false,
  };
}
