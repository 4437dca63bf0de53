import { wholeNumbers } from "../../kernel/numbers/arithmetic.ts";
import { type Atom, type Ground, ground } from "../../meaning/claims/ground.ts";
import { membersOf } from "../../meaning/claims/others.ts";
import type { Problem } from "../../meaning/claims/problem.ts";
import { QUANTITIES } from "../../meaning/claims/quantities.ts";
import { measuredIn } from "../../meaning/claims/syntax.ts";
import type { GridCase } from "./cases.ts";
import { namesMembers } from "./frames.ts";
import type { Grid } from "./grid.ts";
import { GridView } from "./grid-view.ts";
import type { Timing } from "./timing.ts";
import { wholeAtom } from "./whole.ts";

type Test = (all: GridView, other: GridView) => boolean;

const SUMS = wholeNumbers();

/** Passes the cases on which a claim certainly holds, in whole numbers. The rest go to the plain simulator. */
export class Sieve {
  private readonly all: GridView;
  /** By mask: the subset or variant, and the claim as it expands for that. */
  private readonly others: { view: GridView; test: Test }[] = [];
  private readonly tests = new Map<number, Test>();
  private readonly openTies: boolean;

  constructor(
    private readonly problem: Problem,
    private readonly grid: Grid,
    private readonly jobs: number,
    private readonly timing: Timing,
  ) {
    this.all = new GridView(problem, grid, jobs, timing.unit);
    this.openTies = problem.ties === "any" && measuredIn(problem.claim).some(({ by }) => by === "H");
  }

  passes({ point, mask, variant }: GridCase): boolean {
    const { all } = this;
    const { view, test } = this.others[mask] ?? this.prepare(mask);
    all.load(point, -1);
    if (view !== all) view.load(variant ?? point, mask || -1);
    return !(this.openTies && (all.tied || view.tied)) && test(all, view);
  }

  private prepare(mask: number): { view: GridView; test: Test } {
    const { problem, jobs, tests } = this;
    const subset = mask > 0 ? membersOf(mask, jobs) : undefined;
    const size = subset?.length ?? jobs;
    const key = namesMembers(problem.claim) ? mask : size;
    const test = tests.get(key) ?? this.compile(ground(problem.claim, { jobs, subset }));
    tests.set(key, test);
    const view = problem.claim.other ? new GridView(problem, this.grid, size, this.timing.unit) : this.all;
    this.others[mask] = { view, test };
    return { view, test };
  }

  private compile(formula: Ground): Test {
    if (formula.kind === "atom") return this.compileAtom(formula);
    const parts = formula.parts.map((part) => this.compile(part));
    const decisive = formula.kind === "or";
    return (all, other) => {
      for (const part of parts) if (part(all, other) === decisive) return decisive;
      return !decisive;
    };
  }

  private compileAtom(atom: Atom): Test {
    const { constant, terms } = wholeAtom(atom, this.timing);
    const parts = terms.map(([weight, { measure, by = "", of, position }]) => ({
      weight,
      value: QUANTITIES[measure].value,
      by,
      ofAll: of === "all",
      index: position - 1,
    }));
    return (all, other) => {
      let total = constant;
      for (const { weight, value, by, ofAll, index } of parts) {
        total += weight * value(ofAll ? all : other, by, index, SUMS);
      }
      return total >= 0;
    };
  }
}
