import fc from "fast-check";
import { expect, test } from "vitest";
import { Exact } from "../../src/kernel/numbers/exact.ts";
import { membersOf } from "../../src/meaning/claims/others.ts";
import { algorithmH } from "../../src/meaning/model/algorithm-h.ts";
import { instanceOf, jobTimesOf } from "../../src/meaning/model/instance.ts";
import { onlyResult } from "../../src/paper/structure/inspector.ts";
import inspectForms from "../../src/paper/structure/on-forms.ts";
import { PairOfRuns } from "../../src/paper/structure/pair.ts";
import { breachIn, onSamples } from "../../src/paper/structure/passes.ts";
import { EXACTLY } from "../../src/paper/structure/relation.ts";
import { LEADS, STACKS } from "../../src/paper/structure/samples.ts";
import { WALKS } from "../../src/paper/structure/walks.ts";

/** Small numbers, so that ties, s = 0 and p = 0 are common. */
const crowded = (maxLength) =>
  fc
    .tuple(fc.nat(2), fc.array(fc.tuple(fc.nat(3), fc.nat(5), fc.boolean()), { minLength: 1, maxLength }))
    .map(([setup, steps]) => {
      let release = 0;
      const rows = steps.map(([gap, p]) => {
        release += gap;
        return [release, p];
      });
      return {
        setup,
        rows,
        subset: [...steps.keys()].filter((job) => job === steps.length - 1 || steps[job][2]),
      };
    });

const LONG = 1000;

/** Q(t) as the paper defines it, read off the schedule of the plain H. */
function plainQ(setup, rows, t) {
  const states = rows.map(([, q]) => ({ s: setup, q }));
  const schedule = algorithmH(instanceOf(setup, rows));
  for (const piece of schedule) {
    const [start, setupEnd, end] = [piece.start, piece.setupEnd, piece.end].map((time) => time.approximate());
    if (t < start) break;
    const q = states[piece.job].q - Math.max(0, Math.min(t, end) - setupEnd);
    states[piece.job] = { s: t < end ? Math.max(0, start + setup - t) : q === 0 ? 0 : setup, q };
  }
  return states.map(({ s, q }) => [s + q, q]).sort((a, b) => a[0] - b[0] || b[1] - a[1]);
}

const primedRows = (rows, subset) =>
  rows.map(([release, p], job) => [release, subset.includes(job) ? p : LONG]);

function inExactNumbers({ setup, rows, subset }) {
  const instance = instanceOf(setup, rows);
  return { setup: instance.setup, jobs: rows.map((_, job) => jobTimesOf(instance, job)), subset };
}

test("taking one event at a time, with jobs that never end, gives the Q(t) and Q′(t) of the plain H", () => {
  const property = fc.property(crowded(6), fc.nat(12), ({ setup, rows, subset }, later) => {
    const runs = new PairOfRuns(inExactNumbers({ setup, rows, subset }), EXACTLY);
    const { after } = rows.reduce((previous, _, job) => runs.release(previous, job), undefined);
    const t = rows.at(-1)[0] + later;
    const { all, primed } = runs.at(after, Exact.of(t));
    const Q = (machine) =>
      runs
        .remainders(machine, Exact.of(t))
        .map(({ total, q }) => (total === runs.endless ? "∞" : `${total},${q}`));
    const plain = (jobs) => plainQ(setup, jobs, t).map((entry) => (entry[0] > LONG / 2 ? "∞" : entry.join()));
    expect([Q(all), Q(primed)]).toEqual([plain(rows), plain(primedRows(rows, subset))]);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("Q(t) and Q′(t) bend only at the instants that are looked at", () => {
  const property = fc.property(crowded(4), (sample) => {
    const { setup, rows, subset } = sample;
    const instants = [];
    const inspect = (subjectOf, table) => table["eq-10"] && instants.push(subjectOf());
    WALKS.pair.walk(inExactNumbers(sample), { numbers: EXACTLY, each: onlyResult, inspect });
    const seen = instants
      .filter(Boolean)
      .map(({ all, primed }) => [...all, ...primed].map(({ total }) => total.approximate()));
    const plain = Array.from({ length: 45 }, (_, later) => {
      const [all, primed] = [rows, primedRows(rows, subset)].map((jobs) =>
        plainQ(setup, jobs, rows.at(-1)[0] + later),
      );
      return [...all, ...primed.slice(0, subset.length)].map(([total]) => total);
    });
    const bends = plain
      .slice(0, -1)
      .filter(
        (totals, t) => t === 0 || totals.some((total, i) => plain[t - 1][i] + plain[t + 1][i] !== 2 * total),
      );
    expect(seen).toEqual(expect.arrayContaining(bends));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

const APPENDIX_A = "lemma-5 eq-3 eq-4 a1 a2 eq-5 eq-6 eq-7 eq-7-repaired eq-8";

test.each([
  ["schedule", APPENDIX_A],
  ["preempting", APPENDIX_A],
  ["pair", "eq-9 eq-10 eq-11 eq-12 case-1 case-2 case-3 case-4"],
])("on 3 jobs, forms find whatever numbers find, and each failure is real (%s)", async (walk, names) => {
  const wanted = names.split(" ").flatMap((name) => [false, true].map((perturbed) => ({ name, perturbed })));
  const masks = walk === "pair" ? [1, 2, 3, 4, 5, 6, 7] : [0];
  const outputs = masks.map((mask) => inspectForms({ walk, wanted, jobs: 3, subset: membersOf(mask, 3) }));
  const three = crowded(3).filter(({ rows }) => rows.length === 3);
  const sampled = await onSamples(walk, wanted, three, { seed: 1, numRuns: 1000 });

  const reached = outputs.flatMap(({ branches }) => Object.keys(branches));
  expect(reached).toEqual(expect.arrayContaining(Object.keys(sampled.branches)));
  expect(sampled.broken.filter(Boolean).length).toBeGreaterThan(4);
  for (const [index, one] of wanted.entries()) {
    const found = outputs.flatMap(({ breaches }) => breaches[index] ?? []);
    if (one.perturbed || sampled.broken[index]) expect(found, one.name).not.toEqual([]);
    for (const { setup, rows, subset } of found) {
      expect(breachIn(walk, one, { instance: instanceOf(setup, rows), subset }), one.name).toContain("needs");
    }
  }
});

test("the samples list their jobs in order of release, as the walks need", () => {
  for (const { rows } of [STACKS, LEADS].flatMap(({ arbitrary }) => fc.sample(arbitrary, { seed: 1 }))) {
    expect(rows).toEqual(rows.toSorted((a, b) => a[0] - b[0]));
  }
});
