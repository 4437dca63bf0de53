import { parse } from "csv-parse/sync";
import { InputError, messageOf } from "../basics/errors.ts";

/** " " stands for any run of white space. */
export const DELIMITERS = ["\t", ";", ",", "|", "&", " "] as const;
export type Delimiter = (typeof DELIMITERS)[number];

export interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

/** A row whose first cell is an id such as "#7" is no comment. */
export function isComment(text: string): boolean {
  return /^\s*(#|%|\/\/)/.test(text) && !/^\s*#\d+\s*[,;|\t]/.test(text);
}

/** The cells of the line that starts at `first`, and how many lines they take: a quoted cell may span several. */
function cellsAt(
  lines: readonly string[],
  first: number,
  delimiter: Delimiter,
): [cells: string[], taken: number] {
  let text = lines[first];
  // A table pasted from LaTeX.
  if (/[$\\]/.test(text)) {
    text = text.replace(/\\(var)?epsilon/g, "ε").replace(/\$|\\\\\s*$|\\(hline|(top|mid|bottom)rule)/g, "");
  }
  if (delimiter === " ") return [splitOnSpace(text), 1];
  if (!text.includes('"')) return [text.split(delimiter).map((cell) => cell.trim()), 1];

  for (let taken = 1; ; taken++) {
    try {
      const [cells = []] = parse(text, { delimiter, relax_quotes: true, ltrim: delimiter !== "\t" });
      return [cells.map((cell) => cell.trim()), taken];
    } catch (error) {
      if (taken === MAX_LINES_IN_CELL || first + taken === lines.length) {
        throw new InputError(`line ${first + 1}: ${messageOf(error).split(":")[0].toLowerCase()}`);
      }
      text += `\n${lines[first + taken]}`;
    }
  }
}

const MAX_LINES_IN_CELL = 50;

/** "release date" and "3 + 4ε" stay one cell each. */
function splitOnSpace(text: string): string[] {
  const plain = text.trim().replace(/\s+/g, " ");
  if (/^[-\d. ]*$/.test(plain)) return plain.split(" ");
  const joined = plain
    .replace(/ (?=(dates?|times?|id)\b|[([])/gi, "_")
    .replace(/ ([+-]) (?=\S*(ε|ϵ|eps))/gi, "$1");
  return [...joined.matchAll(/"([^"]*)"|\S+/g)].map(([whole, quoted]) => quoted ?? whole);
}

/** The lines from `from` on that hold anything, as cells. Comments and rules such as |---| are left out. */
export function* linesOf(lines: readonly string[], delimiter: Delimiter, from = 0): Generator<Line> {
  for (let index = from; index < lines.length; ) {
    const skipped = isComment(lines[index]) || /^[\s|:=+-]*$/.test(lines[index]);
    const [cells, taken] = skipped ? [[], 1] : cellsAt(lines, index, delimiter);
    if (cells.some((cell) => cell !== "")) yield { number: index + 1, cells };
    index += taken;
  }
}

/** One line's cells, or none if they cannot be read with this delimiter. For finding a header. */
export function tryCells(text: string, delimiter: Delimiter): string[] {
  try {
    return cellsAt([text], 0, delimiter)[0];
  } catch {
    return [];
  }
}
