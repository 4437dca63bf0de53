import { commonDenominator, Exact } from "../kernel/numbers/exact.ts";
import { type Instance, mapTimes, timesOf } from "../meaning/model/instance.ts";

/** Plainer candidates with the same jobs and other times, for shrinking. */
export type Retiming = (instance: Instance) => Iterable<Instance>;

/** Whether some time holds ε, so that these jobs stand for a family of instances. */
export function holdsEpsilon({ instance, variant }: { instance: Instance; variant?: Instance }): boolean {
  return [instance, variant].some((part) => part && timesOf(part).some((time) => time.eps !== 0n));
}

/** Members of a family in ε, the plainest first. */
export function* withoutEpsilon(instance: Instance): Generator<Instance> {
  for (let inverse = 1n; inverse < 2n ** 256n; inverse += 1n + (inverse * inverse) / 16n) {
    const member = mapTimes(instance, (time) => time.at(Exact.of(1, inverse)));
    if (timesOf(member).every((time) => time.sign >= 0)) yield member;
  }
}

export function* withoutFractions(instance: Instance): Generator<Instance> {
  const factor = commonDenominator(timesOf(instance));
  yield mapTimes(instance, (time) => time.times(factor));
}

/** The whole instance scaled down and rounded, coarsest first. */
export function* coarser(instance: Instance): Generator<Instance> {
  const largest = timesOf(instance).reduce((most, time) => most.max(time));
  for (let top = 1n; Exact.of(top).lt(largest); top += 1n + top / 16n) {
    const factor = Exact.of(top).over(largest);
    const rounded = (time: Exact): Exact => {
      const { num, den } = time.times(factor);
      return Exact.of((2n * num + den) / (2n * den)).max(Exact.of(time.sign));
    };
    yield mapTimes(instance, rounded);
  }
}

/** Solvers favour p = 0. The same example with real work in every job is more convincing. */
export function* withoutZeros(instance: Instance): Generator<Instance> {
  if (instance.jobs.every((job) => job.processing.sign > 0)) return;
  for (let factor = 1; factor <= 4096; factor *= 2) {
    const scaled = mapTimes(instance, (time) => time.times(Exact.of(factor)));
    // Lengthening all jobs alike keeps a tie that lengthening the empty ones would break.
    for (const all of [false, true]) {
      const jobs = scaled.jobs.map((job) =>
        all || job.processing.sign === 0 ? { ...job, processing: job.processing.plus(Exact.ONE) } : job,
      );
      yield { ...scaled, jobs };
    }
  }
}

/** One time lowered, or all the releases from some date on, or both at once. */
export function* withSmallerTimes(instance: Instance): Generator<Instance> {
  const times = timesOf(instance);
  const largest = times.reduce((most, time) => most.max(time));
  const dates = instance.jobs.length <= 12 ? instance.jobs.map((job) => job.release) : [];
  const signs = ({ setup, jobs }: Instance): string =>
    [setup.sign, ...jobs.map((job) => [job.release.sign < 0, job.processing.sign, job.setup?.sign])].join();
  const given = signs(instance);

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
      if (signs(candidate) === given) yield candidate;
    }
  }
}
