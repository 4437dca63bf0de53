import fc from "fast-check";
import { LENGTHS, type Move, TIMINGS } from "./aim.ts";

/** The choices that make one job. */
export interface JobChoices {
  readonly move: Move;
  /** From 0 to 99: the job's setup time under `job-setups`, and by how much a variant lowers the job. */
  readonly own: number;
  /** Whether the job is left out of the subset, or lowered in the variant. */
  readonly marked: boolean;
}

/** The next choice, from 0 and below `limit`. */
type Digits = (limit: number) => number;
/** A kind of sequence: the move at an index, which may repeat the one before. */
type Pattern = (digit: Digits, index: number, length: number, previous?: Move) => Move;

const anyMove = (digit: Digits): Move => ({
  timing: TIMINGS[digit(TIMINGS.length)],
  length: LENGTHS[digit(LENGTHS.length)],
  early: [0, 0, 1, -1][digit(4)],
  short: [0, 0, 1, 1, -1][digit(5)],
  free: digit(1000),
});

/** A job that comes just as a setup ends, and is just short enough to waste it. */
const preemptor = (digit: Digits): Move => ({
  timing: "wasting a setup",
  length: digit(2) === 0 ? "barely preempting" : "tiny",
  early: 0,
  short: digit(3) === 0 ? 0 : 1,
  free: digit(1000),
});

const TWIN: Move = { timing: "at once", length: "near waiting", early: 0, short: 0, free: 0 };
/** A tiny job that comes just too late to go first. */
const LATECOMER: Move = { timing: "at start", length: "tiny", early: -1, short: 0, free: 0 };

const PATTERNS: readonly Pattern[] = [
  anyMove,
  preemptor,
  // Every job on the rule's boundary, or next to it.
  (digit) => ({ ...anyMove(digit), length: "barely preempting" }),
  (digit) => ({ ...anyMove(digit), timing: digit(2) === 0 ? "at once" : "at completion", length: "tiny" }),
  (digit) => (digit(6) === 0 ? anyMove : preemptor)(digit),
  // Copies of the first job wait through a chain of preemptions, which is what hurts total completion time.
  (digit, index, length) => (index > 0 && 3 * index < length ? TWIN : preemptor(digit)),
  // Bursts of one move.
  (digit, index, _, previous) => {
    const kind = digit(8);
    return previous && index > 1 && kind > 1 ? previous : index > 0 && kind % 2 ? LATECOMER : anyMove(digit);
  },
];

/** One number holds all of a job's choices, since drawing each apart would take most of a sample's time. */
function digitsOf(code: number): Digits {
  let rest = code;
  return (limit) => {
    const digit = rest % limit;
    rest = (rest - digit) / limit;
    return digit;
  };
}

/** Sequences of 1 to `maxLength` steps. Half are short, since most false claims fail on a few jobs. */
export function sequences(maxLength: number): fc.Arbitrary<JobChoices[]> {
  const codes = (most: number): fc.Arbitrary<number[]> =>
    fc.array(fc.noBias(fc.maxSafeNat()), { minLength: 1, maxLength: most, size: "max" });
  return fc
    .tuple(fc.noBias(fc.constantFrom(...PATTERNS)), fc.oneof(codes(Math.min(maxLength, 6)), codes(maxLength)))
    .map(([pattern, drawn]) => {
      let move: Move | undefined;
      return drawn.map((code, index) => {
        const digit = digitsOf(code);
        const [own, marked] = [digit(100), digit(4) === 3];
        move = pattern(digit, index, drawn.length, move);
        return { move, own, marked };
      });
    });
}
