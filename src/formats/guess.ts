/** Tables that do not name their columns: what is assumed, and how the user hears of it. */
import { InputError, quote } from "../kernel/basics/errors.ts";
import { plural } from "../kernel/basics/plural.ts";
import type { Block } from "./blocks.ts";
import { unknownHeader } from "./header.ts";
import type { Columns } from "./names.ts";
import { isNumeric, type JobText } from "./sheet.ts";

/** Under a count, two columns are taken for `r p` and three for `r p q`. Anything else is refused. */
export function guessColumns({ count, caption, first, rows }: Block): Columns {
  const width = first.cells.length;
  if (caption && caption.cells.length >= width && !caption.cells.some(isNumeric)) {
    throw unknownHeader(caption.number, caption.cells);
  }
  if (count && width <= 3 && first.cells.slice(0, 2).every(isNumeric)) {
    return first.cells.map((_, column) => (["release", "processing"] as const)[column]);
  }
  throw new InputError(
    `line ${first.number}: ${quote(first.cells.join(" "))} has ${plural(width, "column")} with no names; ` +
      `the table needs a header such as "release,processing", or --columns with id, r, p, s or _ for each${rowsAdvice(rows, width)}`,
  );
}

/** A few rows, no more than the columns, may as well be the quantities as the jobs. */
export function rowsAdvice(rows: number, width: number): string {
  const mayBeQuantities = rows >= 2 && rows <= Math.min(width, 5);
  return mayBeQuantities ? "; if each row is a quantity, such as r or p, say which with --rows" : "";
}

export function guessWarnings({ first }: Block, rows: readonly JobText[]): string[] {
  const isWide = first.cells.length === 3;
  const assumed = isWide
    ? "r p q (release, processing, and one that is ignored)"
    : "r p (release, processing)";
  const warnings = [
    `the table has no header, so its columns are assumed to be ${assumed}; --columns changes that, as in --columns ${isWide ? "p,r,_" : "p,r"}`,
  ];
  const start = Number(rows[0].release);
  if (
    rows.length > 1 &&
    (start === 0 || start === 1) &&
    rows.every(({ release }, job) => Number(release) === start + job)
  ) {
    warnings.push(
      `the first column looks like job numbers${isWide ? "; if it is, call it id in --columns" : ", and is read as release dates"}`,
    );
  }
  return warnings;
}

/** A first line of two numbers may be a job, or may hold a number that is not the width. */
export function countWarnings({ count }: Block, width: number): string[] {
  if (count?.cells.length !== 2) return [];
  const reading = `line ${count.number}, ${quote(count.cells.join(" "))}, is read as the count of jobs`;
  if (width === 2)
    return [`${reading} and of columns; if it is a job, pass --no-count and name the --columns`];
  return Number(count.cells[1]) === width ? [] : [`${reading}, and its second number is ignored`];
}
