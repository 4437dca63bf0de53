/** The rules of a run in whole numbers. Times must be scaled so that no preemption makes a fraction. */
export interface IntegerRules {
  /** The fraction of preempted processing that counts. */
  readonly kept: { readonly num: number; readonly den: number };
  readonly preemptOnTies: boolean;
}

/** Where each figure stands in `IntegerRun.values`. H's sorted completions follow, then SRPT's. */
export const SLOT = {
  "tct.H": 0,
  "tct.SRPT": 1,
  s: 2,
  P: 3,
  waste: 4,
  preemptions: 5,
  X: 6,
  Y: 7,
  Z: 8,
  Cl: 9,
} as const;
export const FIRST_COMPLETION = 10;

/**
 * H and SRPT on the jobs that have arrived so far, as they would end if no more came. An arrival costs
 * O(n) and allocates nothing, and leaves the run before it intact for the next sibling in a search.
 * The numbers are integers held in doubles; callers keep them below 2^53.
 */
export class IntegerRun {
  readonly values: Float64Array;
  /** The setup time of the job in each position of H's order. */
  private readonly setups: Float64Array;
  jobs = 0;
  /** When the piece that runs after the newest arrival began. */
  began = 0;
  /** Whether some arrival met a tie with a running job. */
  tied = false;

  constructor(
    readonly capacity: number,
    private readonly rules: IntegerRules,
  ) {
    this.values = new Float64Array(FIRST_COMPLETION + 2 * capacity);
    this.setups = new Float64Array(capacity);
  }

  /** H's completion in position k, from 0. */
  completion(k: number): number {
    return this.values[FIRST_COMPLETION + k];
  }

  /** How many jobs H has completed by this time. */
  completedBy(time: number): number {
    let count = 0;
    while (count < this.jobs && this.completion(count) <= time) count++;
    return count;
  }

  /** Becomes `before`, which must be another run, with one more job. Releases must not decrease. */
  arrive(before: IntegerRun, release: number, setup: number, processing: number): void {
    const { values } = this;
    for (let slot = 0; slot < FIRST_COMPLETION; slot++) values[slot] = before.values[slot];
    this.jobs = before.jobs + 1;
    this.tied = before.tied;
    this.arriveAtH(before, release, setup, setup + processing);
    this.arriveAtSrpt(before, release, setup + processing);

    let total = 0;
    for (let k = 0; k < this.jobs; k++) total += this.completion(k);
    values[SLOT["tct.H"]] = total;
    values[SLOT.s] = setup;
    values[SLOT.P] += processing;
    values[SLOT.Y] = values[SLOT.Cl] - values[SLOT.X];
    values[SLOT.Z] = this.completion(before.jobs) - values[SLOT.Cl];
  }

  private arriveAtH(before: IntegerRun, release: number, setup: number, size: number): void {
    const { values, rules } = this;
    const running = before.completedBy(release);
    for (let k = 0; k < running; k++) this.place(k, before.completion(k), before.setups[k]);
    const lastDone = running > 0 ? before.completion(running - 1) : -1;

    if (running === before.jobs) {
      this.place(running, release + size, setup);
      this.began = release;
      if (lastDone < release) {
        values[SLOT.X] = 0;
        values[SLOT.Cl] = release;
      }
      return;
    }

    const finish = before.completion(running);
    const oldSetup = before.setups[running];
    const began = Math.max(before.began, lastDone);
    const elapsed = release - began;
    const tie = release + size === finish;
    if (tie && elapsed > 0) this.tied = true;
    if (release + size < finish || (tie && (elapsed > 0 ? rules.preemptOnTies : setup < oldSetup))) {
      const wasted = Math.min(oldSetup, elapsed);
      const progress = ((elapsed - wasted) / rules.kept.den) * rules.kept.num;
      this.place(running, release + size, setup);
      this.enqueue(before, running, finish - began - progress, oldSetup);
      this.began = release;
      values[SLOT.waste] += wasted;
      values[SLOT.X] += wasted;
      if (elapsed > 0) values[SLOT.preemptions]++;
      if (elapsed > 0 || release < values[SLOT.Cl]) values[SLOT.Cl] = release + size;
    } else {
      this.place(running, finish, oldSetup);
      this.enqueue(before, running, size, setup);
      this.began = began;
    }
  }

  /** Lays out the jobs that wait behind position `running`, with one more among them. */
  private enqueue(before: IntegerRun, running: number, size: number, setup: number): void {
    let position = running + 1;
    let end = this.completion(running);
    let placed = false;
    for (let k = running + 1; k < before.jobs; k++) {
      const other = before.completion(k) - before.completion(k - 1);
      if (!placed && (size < other || (size === other && setup < before.setups[k]))) {
        end += size;
        this.place(position++, end, setup);
        placed = true;
      }
      end += other;
      this.place(position++, end, before.setups[k]);
    }
    if (!placed) this.place(position, end + size, setup);
  }

  private place(position: number, completion: number, setup: number): void {
    this.values[FIRST_COMPLETION + position] = completion;
    this.setups[position] = setup;
  }

  /** The least makespan of k jobs either leaves the new job out, or runs it last. */
  private arriveAtSrpt(before: IntegerRun, release: number, size: number): void {
    const first = FIRST_COMPLETION + this.capacity;
    let total = 0;
    for (let k = 0; k < this.jobs; k++) {
      const withJob = (k > 0 ? Math.max(before.values[first + k - 1], release) : release) + size;
      const least = k < before.jobs ? Math.min(before.values[first + k], withJob) : withJob;
      this.values[first + k] = least;
      total += least;
    }
    this.values[SLOT["tct.SRPT"]] = total;
  }
}
