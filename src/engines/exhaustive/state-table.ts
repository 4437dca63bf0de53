/** A row is six 32-bit integers and then two doubles that hold integers. */
const ROW_BYTES = 40;
const INTS = ROW_BYTES / 4;
const DOUBLES = ROW_BYTES / 8;

/** The integer columns. The first three are the key; the others say how the best walk got here. */
export const COLUMN = { h: 0, other: 1, clock: 2, parent: 3, gap: 4, move: 5 } as const;

/** Rows of states, read in place from their bytes. */
export class Rows {
  protected ints: Int32Array;
  protected doubles: Float64Array;
  size: number;

  constructor(bytes: Uint8Array) {
    const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
    this.size = Math.floor(bytes.length / ROW_BYTES);
    this.ints = new Int32Array(aligned.buffer, aligned.byteOffset, this.size * INTS);
    this.doubles = new Float64Array(aligned.buffer, aligned.byteOffset, this.size * DOUBLES);
  }

  get(row: number, column: number): number {
    return this.ints[row * INTS + column];
  }

  value(row: number): number {
    return this.doubles[row * DOUBLES + 3];
  }

  /** How many instances lead to this state. */
  count(row: number): number {
    return this.doubles[row * DOUBLES + 4];
  }
}

/** Rows with a hash index. Whole keys are compared, so two different states never merge. */
export class StateTable extends Rows {
  /** Row numbers plus 1, by open addressing; at most half full. */
  private index = new Int32Array(2048);

  constructor(private readonly budget: { bytes: number }) {
    super(new Uint8Array(1024 * ROW_BYTES));
    this.size = 0;
  }

  /**
   * Adds `count` instances to a state. Returns its row if the state is new or this walk's value is
   * greater than any before, for the caller to `trace`; and otherwise −1.
   */
  reach(h: number, other: number, clock: number, value: number, count: number): number {
    if (this.size * INTS === this.ints.length) this.grow();
    const { ints, doubles } = this;
    const slot = this.find(h, other, clock);
    const known = this.index[slot] > 0;
    if (!known) this.index[slot] = ++this.size;
    const row = this.index[slot] - 1;
    doubles[row * DOUBLES + 4] += count;
    if (known && doubles[row * DOUBLES + 3] >= value) return -1;
    ints[row * INTS + COLUMN.h] = h;
    ints[row * INTS + COLUMN.other] = other;
    ints[row * INTS + COLUMN.clock] = clock;
    doubles[row * DOUBLES + 3] = value;
    return row;
  }

  trace(row: number, parent: number, gap: number, move: number): void {
    this.ints[row * INTS + COLUMN.parent] = parent;
    this.ints[row * INTS + COLUMN.gap] = gap;
    this.ints[row * INTS + COLUMN.move] = move;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.ints.buffer, 0, this.size * ROW_BYTES).slice();
  }

  private find(h: number, other: number, clock: number): number {
    const { ints, index } = this;
    let hash = Math.imul(h, 0x9e3779b1) + Math.imul(other, 0x85ebca77) + Math.imul(clock, 0xc2b2ae3d);
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
    for (let slot = (hash ^ (hash >>> 14)) & (index.length - 1); ; slot = (slot + 1) & (index.length - 1)) {
      const at = (index[slot] - 1) * INTS;
      if (at < 0 || (ints[at] === h && ints[at + 1] === other && ints[at + 2] === clock)) return slot;
    }
  }

  private grow(): void {
    const rows = 2 * this.size;
    this.budget.bytes -= this.size * (ROW_BYTES + 8);
    if (this.budget.bytes < 0 || rows * ROW_BYTES >= 2 ** 32) {
      throw new RangeError("the states outgrew the memory limit (--memory)");
    }
    const ints = new Int32Array(rows * INTS);
    ints.set(this.ints);
    [this.ints, this.doubles, this.index] = [ints, new Float64Array(ints.buffer), new Int32Array(2 * rows)];
    for (let row = 0; row < this.size; row++) {
      this.index[
        this.find(this.get(row, COLUMN.h), this.get(row, COLUMN.other), this.get(row, COLUMN.clock))
      ] = row + 1;
    }
  }
}
