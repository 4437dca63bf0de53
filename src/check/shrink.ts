import type { Case } from "../claims/problem.ts";
import { type Instance, mapTimes, releaseOrder, subInstance, timesOf } from "../model/instance.ts";
import { commonDenominator, Exact } from "../numbers/exact.ts";

/**
 * A smaller case on which the claim still fails: first fewer jobs, then small whole numbers.
 * It is a local minimum. No setup or processing time is shrunk to 0, as that makes an odd example.
 */
export async function shrink(start: Case, fails: (candidate: Case) => Promise<boolean>): Promise<Case> {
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

  await improve(inWholeNumbers);
  await improve(withoutZeros);
  while ((await improve(withFewerJobs)) || (await improve(coarser)) || (await improve(withSmallerTimes)));
  return renumbered(best);
}

function keeping({ instance, subset }: Case, jobs: readonly number[]): Case {
  const kept = subset && [...jobs.keys()].filter((position) => subset.includes(jobs[position]));
  return { instance: subInstance(instance, jobs), subset: kept };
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

function fromZero({ instance, subset }: Case): Case {
  const first = instance.jobs[releaseOrder(instance)[0]].release;
  return {
    instance: {
      ...instance,
      jobs: instance.jobs.map((job) => ({ ...job, release: job.release.minus(first) })),
    },
    subset,
  };
}

function renumbered(current: Case): Case {
  const { instance, subset } = keeping(current, releaseOrder(current.instance));
  return {
    instance: { ...instance, jobs: instance.jobs.map((job, index) => ({ ...job, id: `J${index + 1}` })) },
    subset,
  };
}

function* inWholeNumbers({ instance, subset }: Case): Generator<Case> {
  const factor = commonDenominator(timesOf(instance));
  yield { instance: mapTimes(instance, (time) => time.times(factor)), subset };
}

/** The whole instance scaled down and rounded, coarsest first. */
function* coarser({ instance, subset }: Case): Generator<Case> {
  const largest = timesOf(instance).reduce((most, time) => most.max(time));
  for (let top = 1n; Exact.of(top).lt(largest); top += 1n + top / 16n) {
    const factor = Exact.of(top).over(largest);
    const rounded = (time: Exact): Exact => {
      const { num, den } = time.times(factor);
      return Exact.of((2n * num + den) / (2n * den)).max(Exact.of(time.sign));
    };
    yield { instance: mapTimes(instance, rounded), subset };
  }
}

/** Solvers favour p = 0. The same example with real work in every job is more convincing. */
function* withoutZeros({ instance, subset }: Case): Generator<Case> {
  if (instance.jobs.every((job) => job.processing.sign > 0)) return;
  for (let factor = 1; factor <= 4096; factor *= 2) {
    const scaled = mapTimes(instance, (time) => time.times(Exact.of(factor)));
    // Lengthening all jobs alike keeps a tie that lengthening the empty ones would break.
    for (const all of [false, true]) {
      const jobs = scaled.jobs.map((job) =>
        all || job.processing.sign === 0 ? { ...job, processing: job.processing.plus(Exact.ONE) } : job,
      );
      yield { instance: { ...scaled, jobs }, subset };
    }
  }
}

/** One time lowered, or all the releases from some date on, or both at once. */
function* withSmallerTimes({ instance, subset }: Case): Generator<Case> {
  const times = timesOf(instance);
  const largest = times.reduce((most, time) => most.max(time));
  const dates = instance.jobs.length <= 12 ? instance.jobs.map((job) => job.release) : [];
  const signs = ({ setup, jobs }: Instance): string =>
    [setup.sign, ...jobs.map((job) => [job.release.sign < 0, job.processing.sign, job.setup?.sign])].join();

  for (let size = largest.num / largest.den; size > 0n; size >>= 1n) {
    const step = Exact.of(size);
    const lowered = times.flatMap((time, position) =>
      time.lt(step) ? [] : mapTimes(instance, (other, at) => (at === position ? other.minus(step) : other)),
    );
    const shifted = [instance, ...lowered].flatMap((base) =>
      dates.map((date) => ({
        ...base,
        jobs: base.jobs.map((job, index) =>
          date.le(instance.jobs[index].release) ? { ...job, release: job.release.minus(step) } : job,
        ),
      })),
    );
    for (const candidate of [...lowered, ...shifted]) {
      if (signs(candidate) === signs(instance)) yield { instance: candidate, subset };
    }
  }
}
