import fc from "fast-check";
import { subsetsFor } from "../../meaning/claims/others.ts";
import { type Case, problemFrom } from "../../meaning/claims/problem.ts";
import { algorithmH } from "../../meaning/model/algorithm-h.ts";
import { type Instance, instanceOf } from "../../meaning/model/instance.ts";
import { makespan } from "../../meaning/model/schedule.ts";
import { aimedCases } from "../../search/random/cases.ts";

/** The instances on which the appendices are checked: small ones in full, and then aimed ones. */
export interface Corpus {
  readonly description: string;
  readonly brief: string;
  /** Smallest first, so that the first counterexample is a smallest one. */
  enumerated(): Iterable<Case>;
  aimed(): Iterable<Case>;
}

const SEED = 1;
type Rows = readonly (readonly [release: number, processing: number])[];

/** Every instance with this many jobs on which H is busy from 0 to its end. */
function* busyInstances(jobs: number, setup: number, maxP: number, rows: Rows = []): Generator<Instance> {
  const instance = instanceOf(setup, rows);
  if (rows.length === jobs) return yield instance;
  const [lastRelease, lastP] = rows.at(-1) ?? [0, 1];
  for (
    let release = lastRelease, end = makespan(algorithmH(instance)).approximate();
    release <= end;
    release++
  ) {
    for (let p = release === lastRelease ? lastP : 1; p <= maxP; p++) {
      yield* busyInstances(jobs, setup, maxP, [...rows, [release, p]]);
    }
  }
}

function* smallInstances(maxJobs: number, maxP: number): Generator<Instance> {
  for (let jobs = 1; jobs <= maxJobs; jobs++) {
    for (const setup of [1, 2]) yield* busyInstances(jobs, setup, maxP);
  }
}

function smallText(maxJobs: number, maxP: number): string {
  return `every integer instance without idle time with at most ${maxJobs} jobs, s in 1…2 and p in 1…${maxP}`;
}

function briefText(maxJobs: number, samples: number): string {
  return `a grid up to ${maxJobs} jobs, and ${samples} samples`;
}

/**
 * Long chains K* need stacks that outlive many completions, which neither small instances nor general
 * sampling make. Here each job preempts: a "deep" one stays to the end, and the others finish soon.
 */
const stacks: fc.Arbitrary<Case> = fc
  .array(
    fc.record({
      deep: fc.boolean(),
      after: fc.constantFrom(4, 4, 1, 3, 5),
      slack: fc.constantFrom(1, 1, 2, 9),
    }),
    { minLength: 1, maxLength: 18, size: "max" },
  )
  .map((steps) => {
    const setup = 4;
    const rows: [number, number][] = [[0, 15 * steps.filter(({ deep }) => deep).length + 20]];
    let [resumes, size] = [0, rows[0][1]];
    for (const { deep, after, slack } of [...steps, { deep: false, after: setup, slack: 1 }]) {
      const release = resumes + after;
      size -= Math.max(0, after - setup) + (deep ? Math.min(after, setup) + slack : 0);
      rows.push([release, deep ? Math.max(1, size) : 1]);
      resumes = deep ? release : release + setup + 1;
    }
    return { instance: instanceOf(setup, rows) };
  });

function sampled(claim: string, maxJobs: number, numRuns: number): Case[] {
  return fc.sample(aimedCases(problemFrom({ claim }), maxJobs, { ordinary: true }), { seed: SEED, numRuns });
}

export function scheduleCorpus(deep: boolean): Corpus {
  const [maxJobs, maxP, numRuns] = deep ? [4, 5, 20_000] : [3, 6, 2000];
  return {
    description: `${smallText(maxJobs, maxP)}, and the last busy period of ${2 * numRuns} aimed instances with up to 20 jobs, seed ${SEED}`,
    brief: briefText(maxJobs, 2 * numRuns),
    *enumerated() {
      for (const instance of smallInstances(maxJobs, maxP)) yield { instance };
    },
    aimed: () => [...fc.sample(stacks, { seed: SEED, numRuns }), ...sampled("lemma-7", 20, numRuns)],
  };
}

export function subsetCorpus(deep: boolean): Corpus {
  const [maxJobs, maxP, numRuns] = deep ? [3, 6, 20_000] : [3, 4, 1500];
  const { claim } = problemFrom({ claim: "lemma-8" });
  return {
    description: `every instant and subset of ${smallText(maxJobs, maxP)}, and ${numRuns} aimed instances with up to 12 jobs, seed ${SEED}`,
    brief: briefText(maxJobs, numRuns),
    *enumerated() {
      for (const instance of smallInstances(maxJobs, maxP)) {
        for (const subset of subsetsFor(claim, instance.jobs.length)) yield { instance, subset };
      }
    },
    aimed: () => sampled("lemma-8", 12, numRuns),
  };
}

/**
 * The rare parts of Cases 2 and 4 need J's run to be ahead while J′'s has jobs waiting. Here short jobs
 * outside the subset give it a lead, and then jobs of shrinking size come within a setup of one another.
 */
const leads: fc.Arbitrary<Case> = fc
  .record({
    setup: fc.integer({ min: 2, max: 4 }),
    lead: fc.nat(2),
    steps: fc.array(fc.record({ gap: fc.nat(3), shorter: fc.nat(3), inside: fc.nat(3) }), {
      minLength: 2,
      maxLength: 6,
      size: "max",
    }),
  })
  .map(({ setup, lead, steps }) => {
    let release = lead * (setup + 1);
    let p = 2 * steps.length + 1;
    const rows: Rows[number][] = [...new Array(lead).fill([0, 1]), [0, release + p]];
    const subset = [lead];
    for (const { gap, shorter, inside } of steps) {
      release += gap;
      p = Math.max(1, p - shorter);
      if (inside > 0) subset.push(rows.length);
      rows.push([release, p]);
    }
    return { instance: instanceOf(setup, rows), subset };
  });

export function releaseCorpus(deep: boolean): Corpus {
  const general = subsetCorpus(deep);
  const numRuns = deep ? 20_000 : 2000;
  const size = ({ instance }: Case): number => instance.jobs.length;
  return {
    ...general,
    description: `${general.description}, and ${numRuns} more in which the run on all jobs has a lead`,
    aimed: () => [
      ...fc.sample(leads, { seed: SEED, numRuns }).sort((a, b) => size(a) - size(b)),
      ...general.aimed(),
    ],
  };
}
