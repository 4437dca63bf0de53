import { FALSE, type Formula, TRUE } from "../../kernel/logic/formula.ts";
import { Linear } from "../../kernel/logic/linear.ts";
import type { Script } from "../../kernel/logic/script.ts";
import type { JobState } from "../../meaning/rules/meaning.ts";

/** A job in a plan. `size` is the length of the piece with which it completes. */
export interface Entry extends JobState<Linear> {
  /** The job's number in the whole instance. */
  readonly number: Linear;
  /** Its place in the order of release. */
  readonly arrival: Linear;
}

/** The entry whose every field is `field(name)`. */
export function entryOf(field: (name: keyof Entry) => Linear): Entry {
  return {
    release: field("release"),
    processing: field("processing"),
    setup: field("setup"),
    size: field("size"),
    number: field("number"),
    arrival: field("arrival"),
  };
}

/**
 * Jobs in the order in which they complete. Sizes are kept as running totals, so that the solver sees
 * at once that moving jobs about changes no total.
 */
export class Queue {
  private constructor(
    private readonly script: Script,
    readonly entries: readonly Entry[],
    /** The total size of the first 0, 1, 2, … entries. */
    readonly work: readonly Linear[],
  ) {}

  static empty(script: Script): Queue {
    return new Queue(script, [], [Linear.ZERO]);
  }

  /** With one more job, which goes behind the entries that stay. Those must come first. */
  inserted(tag: string, job: Entry, stays: readonly Formula[]): Queue {
    const { script, entries, work } = this;
    const places = [...entries, job].map((own, k) => {
      const [kept, opens] = [stays[k] ?? FALSE, stays[k - 1] ?? TRUE];
      return {
        total: script.choose(`${tag}_work${k + 1}`, kept, work[k + 1] ?? Linear.ZERO, work[k].plus(job.size)),
        field: (name: keyof Entry): Linear =>
          this.either(
            `${tag}_${name}${k + 1}`,
            [kept, own[name]],
            [opens, job[name]],
            (entries[k - 1] ?? job)[name],
          ),
      };
    });
    return this.of(places);
  }

  /**
   * With one job moved back. The entries that `advance` must be a run right behind it, and it goes behind
   * them as `job`. It has shrunk from `size`, and `shrunk` is true of its old place and all later ones.
   */
  moved(
    tag: string,
    job: Entry,
    size: Linear,
    advance: readonly Formula[],
    shrunk: readonly Formula[],
  ): Queue {
    const { entries, work } = this;
    const places = entries.map((own, k) => {
      const [filled, next] = [advance[k + 1] ?? FALSE, entries[k + 1] ?? own];
      return {
        total: this.either(
          `${tag}_work${k + 1}`,
          [filled, work[k + 1].plus(next.size).minus(size)],
          [shrunk[k], work[k + 1].plus(job.size).minus(size)],
          work[k + 1],
        ),
        field: (name: keyof Entry): Linear =>
          this.either(`${tag}_${name}${k + 1}`, [filled, next[name]], [advance[k], job[name]], own[name]),
      };
    });
    return this.of(places);
  }

  private either(
    name: string,
    first: [Formula, Linear],
    second: [Formula, Linear],
    otherwise: Linear,
  ): Linear {
    return this.script.choose(name, ...first, this.script.choose(`${name}_else`, ...second, otherwise));
  }

  private of(places: readonly { total: Linear; field(name: keyof Entry): Linear }[]): Queue {
    const work = [Linear.ZERO, ...places.map(({ total }) => total)];
    const entries = places.map(({ field }, k) =>
      entryOf((name) => (name === "size" ? work[k + 1].minus(work[k]) : field(name))),
    );
    return new Queue(this.script, entries, work);
  }
}
