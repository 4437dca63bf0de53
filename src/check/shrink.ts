import { variedField } from "../meaning/claims/others.ts";
import type { Case } from "../meaning/claims/problem.ts";
import type { Other } from "../meaning/claims/syntax.ts";
import { type Instance, releaseOrder, subInstance, timesOf } from "../meaning/model/instance.ts";
import {
  coarser,
  holdsEpsilon,
  inWholeNumbers,
  type Retiming,
  withoutEpsilon,
  withoutZeros,
  withSmallerTimes,
} from "./retimings.ts";

/**
 * A smaller case on which the claim still fails: first fewer jobs, then small whole numbers.
 * It is a local minimum. No setup or processing time is shrunk to 0, as that makes an odd example.
 */
export async function shrink(
  start: Case,
  kind: Other["kind"] | undefined,
  fails: (candidate: Case) => Promise<boolean>,
): Promise<Case> {
  let best = start;
  /** Counted in jobs simulated, so that the result is the same on every machine. */
  let budget = 400_000;
  async function improve(candidatesOf: (current: Case) => Iterable<Case>): Promise<boolean> {
    for (const candidate of candidatesOf(best)) {
      budget -= candidate.instance.jobs.length;
      if (budget < 0) return false;
      if (!(await fails(candidate))) continue;
      best = candidate;
      return true;
    }
    return false;
  }

  const retimed = (change: Retiming) => (current: Case) => withTimes(current, kind, change);
  if (holdsEpsilon(start) && !(await improve(retimed(withoutEpsilon)))) return start;
  await improve(retimed(inWholeNumbers));
  await improve(retimed(withoutZeros));
  while (
    (await improve(withFewerJobs)) ||
    (await improve(retimed(coarser))) ||
    (await improve(retimed(withSmallerTimes)))
  );

  // Input order settles ties between equal releases, and a variant's releases may tie where the instance's do not.
  const sorted = keeping(best, releaseOrder(best.instance));
  return relabelled(kind !== "earlier" || (await fails(sorted)) ? sorted : best);
}

/** A variant's jobs are changed together with the instance's, as one longer instance, and then made to fit again. */
function* withTimes(current: Case, kind: Other["kind"] | undefined, change: Retiming): Generator<Case> {
  const { instance, subset, variant } = current;
  if (!variant || kind === undefined || kind === "subsets") {
    for (const changed of change(instance)) yield { instance: changed, subset };
    return;
  }
  const field = variedField(kind);
  const spelled = (parts: readonly Instance[]): string => parts.flatMap(timesOf).join();
  for (const joined of change({ ...instance, jobs: [...instance.jobs, ...variant.jobs] })) {
    const jobs = joined.jobs.slice(0, instance.jobs.length);
    const varied = jobs.map((job, index) => ({
      ...job,
      [field]: job[field].min(joined.jobs[jobs.length + index][field]),
    }));
    const candidate = { instance: { ...joined, jobs }, variant: { ...joined, jobs: varied } };
    if (spelled([candidate.instance, candidate.variant]) !== spelled([instance, variant])) yield candidate;
  }
}

/** The case with one change made to its instance, and to its variant if it has one. */
function both({ instance, subset, variant }: Case, change: (instance: Instance) => Instance): Case {
  return { instance: change(instance), subset, variant: variant && change(variant) };
}

function keeping(current: Case, jobs: readonly number[]): Case {
  const { subset } = current;
  const kept = subset && [...jobs.keys()].filter((position) => subset.includes(jobs[position]));
  return { ...both(current, (instance) => subInstance(instance, jobs)), subset: kept };
}

function* withFewerJobs(current: Case): Generator<Case> {
  const all = [...current.instance.jobs.keys()];
  for (let length = all.length >> 1; length > 0; length >>= 1) {
    for (let first = 0; first < all.length; first += length) {
      const candidate = keeping(current, all.toSpliced(first, length));
      if (candidate.subset?.length !== 0) yield* [fromZero(candidate), candidate];
    }
  }
}

function fromZero(current: Case): Case {
  const earliest = current.variant ?? current.instance;
  const first = earliest.jobs[releaseOrder(earliest)[0]].release;
  return both(current, (instance) => ({
    ...instance,
    jobs: instance.jobs.map((job) => ({ ...job, release: job.release.minus(first) })),
  }));
}

function relabelled(current: Case): Case {
  return both(current, (instance) => ({
    ...instance,
    jobs: instance.jobs.map((job, index) => ({ ...job, id: `J${index + 1}` })),
  }));
}
