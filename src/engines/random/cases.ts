import fc from "fast-check";
import type { Case, Problem } from "../../claims/problem.ts";
import { hasSubsets } from "../../claims/syntax.ts";
import { instanceOf, type JobRow } from "../../model/instance.ts";
import { IntegerRun } from "../../model/integer-run.ts";
import { aim, LENGTHS, type Move, TIMINGS } from "./aim.ts";

const free = fc.integer({ min: 0, max: 999 });
const anyMove: fc.Arbitrary<Move> = fc.record({
  timing: fc.constantFrom(...TIMINGS),
  length: fc.constantFrom(...LENGTHS),
  early: fc.constantFrom(0, 0, 1, -1),
  short: fc.constantFrom(0, 1, 1, -1),
  free,
});
/** A job that comes just as a setup ends, and is just short enough to waste it. */
const preemptor: fc.Arbitrary<Move> = fc.record({
  timing: fc.constant("wasting a setup"),
  length: fc.constantFrom("near remaining", "tiny"),
  early: fc.constant(0),
  short: fc.constantFrom(1, 1, 0),
  free,
});

const chain = fc.oneof({ arbitrary: preemptor, weight: 5 }, { arbitrary: anyMove, weight: 1 });
const TWIN: Move = { timing: "at once", length: "near remaining", early: 0, short: 0, free: 0 };

interface Draft {
  readonly move: Move;
  /** Used under `job-setups`. */
  readonly ownSetup: number;
  /** One value in four leaves the job out of the subset. */
  readonly leftOut: number;
}

function drafts(move: fc.Arbitrary<Move>, maxLength: number): fc.Arbitrary<Draft[]> {
  return fc.array(fc.record({ move, ownSetup: free, leftOut: fc.integer({ min: 0, max: 3 }) }), {
    minLength: 1,
    maxLength,
    size: "max",
  });
}

/** Copies of the first job wait through the chain, which is what hurts total completion time. */
function crowds(maxLength: number): fc.Arbitrary<Draft[]> {
  return drafts(preemptor, maxLength).map((jobs) =>
    jobs.map((job, index) => (index > 0 && 3 * index < jobs.length ? { ...job, move: TWIN } : job)),
  );
}

/** Instances of up to `maxJobs` jobs in whole numbers, with a subset if the claim has one. */
export function aimedCases({ claim, model }: Problem, maxJobs: number): fc.Arbitrary<Case> {
  const jobs = fc.oneof(
    ...[Math.min(maxJobs, 6), maxJobs].flatMap((most) => [
      drafts(anyMove, most),
      drafts(chain, most),
      drafts(preemptor, most),
      crowds(most),
    ]),
  );
  const setups = fc.constantFrom<number>(1, 2, 0, 5, 50, 10_000, 1_000_000);

  return fc.record({ setup: setups, jobs, dropOne: fc.option(fc.nat()) }).map(({ setup, jobs, dropOne }) => {
    // Aiming needs only a likeness of H, so lost work is ignored.
    let [run, spare] = [0, 0].map(
      () => new IntegerRun(jobs.length, { kept: { num: 1, den: 1 }, preemptOnTies: false }),
    );
    const unit = setup || 5;
    let [now, lastSetup] = [0, setup];
    const rows = jobs.map(({ move, ownSetup }): JobRow => {
      const own = model.ownSetups ? Math.floor((ownSetup ** 2 * 4 * unit) / 1e6) : setup;
      const [release, processing] = aim(run, now, { running: lastSetup, own, unit }, move);
      spare.arrive(run, release, own, processing);
      [run, spare, now, lastSetup] = [spare, run, release, own];
      return [release, processing, own];
    });
    const kept = [...jobs.keys()].filter((job) =>
      dropOne === null ? jobs[job].leftOut < 3 : job !== dropOne % (jobs.length + 1),
    );
    const instance = instanceOf(model.ownSetups ? 0 : setup, rows, model);
    return { instance, subset: hasSubsets(claim) ? (kept.length > 0 ? kept : [0]) : undefined };
  });
}
