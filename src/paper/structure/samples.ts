/** Instances aimed at the parts of the appendices that take more jobs than linear forms can. */
import fc from "fast-check";

/** An instance in whole numbers, with its jobs in order of release. */
export interface WholeInstance {
  readonly setup: number;
  readonly rows: readonly (readonly [release: number, processing: number])[];
  readonly subset: readonly number[];
}

export interface AimedSamples {
  readonly arbitrary: fc.Arbitrary<WholeInstance>;
  /** What the instances have in common. */
  readonly aim: string;
}

/**
 * Long chains K* need stacks that outlive many completions, which neither small instances nor general
 * sampling make. Here each job preempts: a "deep" one stays to the end, and the others finish soon.
 */
const stacks: fc.Arbitrary<WholeInstance> = fc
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
    return { setup, rows, subset: [] };
  });

/**
 * The rare parts of Cases 2 and 4 need J's run to be ahead while J′'s has jobs waiting. Here short jobs
 * outside the subset give it a lead, and then jobs of shrinking size come within a setup of one another.
 */
const leads: fc.Arbitrary<WholeInstance> = fc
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
    const rows: [number, number][] = [...new Array(lead).fill([0, 1]), [0, release + p]];
    const subset = [lead];
    for (const { gap, shorter, inside } of steps) {
      release += gap;
      p = Math.max(1, p - shorter);
      if (inside > 0) subset.push(rows.length);
      rows.push([release, p]);
    }
    return { setup, rows, subset };
  });

export const STACKS: AimedSamples = { arbitrary: stacks, aim: "long chains K*" };
export const LEADS: AimedSamples = { arbitrary: leads, aim: "a lead for the run on all jobs" };
