import { InputError, quote } from "../kernel/basics/errors.ts";
import { Exact } from "../kernel/numbers/exact.ts";
import { parseExact } from "../kernel/numbers/parse-exact.ts";

const MAX_DENOMINATOR_DIGITS = 1000;
const MAX_DENOMINATOR = 10n ** BigInt(MAX_DENOMINATOR_DIGITS);

const MAX_REMEMBERED = 20_000;

/** Could be a whole number with a thousands separator. */
const GROUPED = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** Reads the times of one file, which must agree on what a comma means. */
export class TimeReader {
  /** Zero, over a denominator that every time read so far divides. */
  private zero = Exact.ZERO;
  /** Processing times repeat, so the first texts are remembered and their values shared. */
  private readonly seen = new Map<string, Exact>();

  /** `decimalComma`: whether some cell of the file, such as "2,5", shows that commas are decimal. */
  constructor(private readonly decimalComma = false) {}

  static showsDecimalComma(text: string | undefined): boolean {
    return text?.includes(",") === true && /^\d*,\d+$/.test(text) && !GROUPED.test(text);
  }

  read(text: string): Exact {
    const time = this.seen.get(text) ?? this.parse(text);
    if (this.seen.size < MAX_REMEMBERED) this.seen.set(text, time);
    return time;
  }

  private parse(text: string): Exact {
    if (text === "") throw new InputError("the cell is empty");
    if (GROUPED.test(text) && text.includes(",") !== this.decimalComma) {
      const readings = `${text.replace(/\D/, "")} or ${text.replace(/\D/, this.decimalComma ? "," : ".")}`;
      throw new InputError(`${quote(text)} is ambiguous: write ${readings}`);
    }
    if (/^\d{1,3}([,.' \u00a0\u202f]\d{3})+([.,]\d+)?$/.test(text) && !/^\d+[.,]\d+$/.test(text)) {
      throw new InputError(`${quote(text)} has a thousands separator; write the number without it`);
    }
    const time = parseExact(text.includes(",") ? text.replace(/(?<=\d|^),(?=\d)/g, ".") : text);
    if (time.sign < 0) throw new InputError(`${quote(text)} is negative`);
    if (this.zero.den % time.den !== 0n) this.zero = this.zero.plus(Exact.of(0, time.den));
    if (this.zero.den > MAX_DENOMINATOR) {
      throw new InputError(
        `the common denominator of the times passes the limit of ${MAX_DENOMINATOR_DIGITS} digits`,
      );
    }
    return time;
  }

  /** The same time over the common denominator, where arithmetic is fastest. */
  aligned(time: Exact): Exact {
    return time.den === this.zero.den ? time : time.plus(this.zero);
  }
}
