/** What files put around and between their tables: titles of instances, and answers. */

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
