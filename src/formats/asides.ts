/** What files put around and between their tables: titles of instances, and answers. */
import { linesOf, type TableLine } from "./cells.ts";
import { linesBelow, type TableLayout, timesIn } from "./layout.ts";

const TITLE = String.raw`(instance|problem|data ?set|data|test ?case|test|case|example|experiment|set|table)[\s._:#-]*(no\.?\s*)?\d+`;
const TITLE_LINE = new RegExp(String.raw`^\W*${TITLE}\W*$`, "i");
const TITLE_COMMENT = new RegExp(String.raw`^\W*${TITLE}\b`, "i");
const ANSWER =
  /^\W*(opt|optimum|optimal|best|answer|result|solution|objective|makespan|c_?max|order|sequence|schedule)s?\b/i;

/** Such as "Instance 2" or "data.003:". A comment may go on after the number. */
export function isTitle(text: string, inComment = false): boolean {
  return text.length < 200 && (inComment ? TITLE_COMMENT : TITLE_LINE).test(text);
}

export function isAnswer(text: string): boolean {
  return ANSWER.test(text);
}

/** Such as "schr:" or "bound = 12". */
export function isLabel(text: string): boolean {
  return /^\s*\p{L}[\p{L}\d ._()-]{0,60}(:(?!\d)|=)/u.test(text);
}

/** Whether the cells list the jobs in some order, counted from 0 or from 1. */
export function isJobOrder(cells: readonly string[], jobs: number): boolean {
  if (cells.length !== jobs) return false;
  const sorted = cells.map(Number).sort((a, b) => a - b);
  return sorted[0] <= 1 && sorted.every((job, index) => job === sorted[0] + index);
}

/** The size of the table above, to which an answer would belong. */
interface TableSize {
  readonly jobs: number;
  readonly width: number;
}

/** One line that orders the table's jobs or is unlike them, with no row like it below. */
export function isLoneAnswer(
  layout: TableLayout,
  { cells, end }: TableLine,
  { jobs, width }: TableSize,
): boolean {
  const [below] = linesBelow(layout, end);
  const isAlone = below?.cells.length !== cells.length || timesIn(below, undefined) < 2;
  return isAlone && (isJobOrder(cells, jobs) || cells.length !== width);
}

/**
 * A value above a list that wraps looks like a count above rows. It takes two of three signs to call it an
 * answer: the lines order the jobs, they are not as wide as the table, and they are not as many as the value.
 * If they order nothing, a word such as "best" must have announced them.
 */
export function isWrappedAnswer(
  { lines, delimiter }: TableLayout,
  first: TableLine,
  value: number,
  { jobs, width }: TableSize,
  isAnnounced: boolean,
): boolean {
  const listed: string[] = [];
  let [likeFirst, isUnbroken] = [0, true];
  for (const { cells } of linesOf(lines, delimiter, first.number - 1)) {
    isUnbroken &&= cells.length === first.cells.length && likeFirst < value;
    if (isUnbroken) likeFirst++;
    if (listed.length < jobs) for (const cell of cells) listed.push(cell);
    else if (!isUnbroken) break;
  }
  const [isUnlike, isMiscounted] = [first.cells.length !== width, likeFirst !== value];
  return isJobOrder(listed, jobs) ? isUnlike || isMiscounted : isAnnounced && isUnlike && isMiscounted;
}
