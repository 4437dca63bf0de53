import { InputError, quote } from "../basics/errors.ts";
import { plural } from "../basics/plural.ts";
import { DELIMITERS, type Delimiter, isComment, type Line, linesOf, tryCells } from "./cells.ts";
import { FIELDS, fieldNamed, isNumeric, type Row, type Sheet } from "./sheet.ts";

/** A table whose columns are named by one of the `candidates`, which are the first lines or blanks. */
export function withHeader(lines: readonly string[], candidates: readonly string[]): Sheet | undefined {
  const isHeader = (cells: readonly string[]): boolean =>
    ["release", "processing"].every((field) => cells.some((cell) => fieldNamed(cell) === field));
  const headers = candidates.flatMap((line, index) =>
    DELIMITERS.map((delimiter) => ({
      number: index + 1,
      delimiter,
      cells: tryCells(delimiter === " " ? line.replace(/^\s*[#%/]+/, "") : line, delimiter),
    }))
      .filter(({ cells }) => isHeader(cells))
      .slice(0, 1),
  );
  // A title may mention both words too. The header is the line with numbers under it.
  const hasData = ({ number, delimiter }: (typeof headers)[number]): boolean => {
    const [below] = linesOf(lines, delimiter, number);
    return below?.cells.some(isNumeric) ?? false;
  };
  const header = headers.find(hasData) ?? headers.findLast(({ delimiter }) => delimiter !== " ");
  return header && readColumns(lines, header, header.delimiter);
}

function readColumns(lines: readonly string[], header: Line, delimiter: Delimiter): Sheet {
  const [id, release, processing, setup] = columnsOf(header);
  const count = countAbove(lines, header, delimiter);
  const width = header.cells.length;
  const rows: Row[] = [];
  for (const { number, cells } of linesOf(lines, delimiter, header.number)) {
    // With white space between cells, a missing cell would shift the others unnoticed.
    if (cells.slice(width).some((cell) => cell !== "") || (delimiter === " " && cells.length < width)) {
      const hint =
        delimiter === "," ? "; a number with a comma in it needs quotes, or semicolons between cells" : "";
      throw new InputError(
        `line ${number}: ${plural(cells.length, "cell")} under a header of ${width}${hint}`,
      );
    }
    if (/^(totals?|sum|mean|average):?$/i.test(cells[0])) {
      throw new InputError(
        `line ${number}: ${quote(cells[0])} looks like a summary and not a job; delete the row, or rename the job`,
      );
    }
    const cell = (column: number): string | undefined => (column < 0 ? undefined : (cells[column] ?? ""));
    rows.push({
      line: number,
      id: cell(id),
      release: cell(release),
      processing: cell(processing),
      setup: cell(setup),
    });
  }
  const marked = rows.filter((row) => row.id?.startsWith("#"));
  if (marked.length > 0 && marked.length < rows.length) {
    throw new InputError(
      `line ${marked[0].line}: this may be a job or a comment; put a space after the # of a comment`,
    );
  }
  if (count) checkCount(count, rows.length);
  return { rows };
}

/** The column of each field, or −1. */
function columnsOf(header: Line): number[] {
  const columns = FIELDS.map((field) => {
    const named = [...header.cells.keys()].filter((column) => fieldNamed(header.cells[column]) === field);
    if (named.length > 1 && field !== "id") {
      throw new InputError(`line ${header.number}: two columns give the ${field} time`);
    }
    return named[0] ?? -1;
  });
  const units = new Set(
    columns
      .slice(1)
      .flatMap((column) => /.[([](.*)[)\]]/.exec(header.cells[column] ?? "")?.[1] ?? [])
      .filter((unit) => unit === "s" || !fieldNamed(unit)),
  );
  if (units.size > 1) {
    throw new InputError(
      `line ${header.number}: the times are in different units: ${[...units].map(quote).join(", ")}`,
    );
  }
  return columns;
}

/** The line above the header that gives the number of jobs, if any. Other numbers there would be lost. */
function countAbove(lines: readonly string[], header: Line, delimiter: Delimiter): Line | undefined {
  let count: Line | undefined;
  for (const [index, text] of lines.slice(0, header.number - 1).entries()) {
    const cells = isComment(text) ? [] : tryCells(text, delimiter).filter((cell) => cell !== "");
    if (cells.length === 1 && /^\d+$/.test(cells[0])) count = { number: index + 1, cells };
    else if (cells.length > 1 && cells.every(isNumeric)) {
      throw new InputError(`line ${index + 1}: numbers stand above the header`);
    }
  }

  return count;
}

export function checkCount({ number, cells }: Line, rows: number): void {
  if (Number(cells[0]) === rows) return;
  throw new InputError(
    `line ${number}: the count says ${cells[0]} jobs, but the table has ${plural(rows, "row")}`,
  );
}
