import { InputError } from "../basics/errors.ts";
import { plural } from "../basics/plural.ts";
import { DELIMITERS, isComment, type Line, linesOf, tryCells } from "./cells.ts";
import { checkCount, withHeader } from "./columns.ts";
import { FIELDS, type Field, fieldNamed, isNumeric, type Row, type Sheet } from "./sheet.ts";

/** How far down a header is looked for. */
const HEAD_LINES = 200;
const SWF_FIELDS = 18;

/** Reads any of the table layouts of docs/files.md, telling them apart by their content. */
export function readTable(text: string): Sheet {
  const lines = text.split("\n");
  const setup = takeSetupLine(lines);
  const head = lines.slice(0, HEAD_LINES);
  const commented = head.map((line) => (isComment(line) ? line : ""));
  const uncommented = head.map((line) => (isComment(line) ? "" : line));
  const sheet =
    readSwf(lines) ??
    withHeader(lines, uncommented) ??
    readTransposed(lines, uncommented) ??
    readCounted(lines) ??
    withHeader(lines, commented);
  if (!sheet) {
    throw new InputError(
      'no jobs found: a table needs a header that names the columns, such as "release,processing", ' +
        "or a first line with the number of jobs",
    );
  }
  return { ...sheet, setup };
}

/** A line such as "s = 1" or "# setup: 1" gives the setup time, and is then blanked. */
function takeSetupLine(lines: string[]): Sheet["setup"] {
  let setup: Sheet["setup"];
  for (const [index, line] of lines.slice(0, HEAD_LINES).entries()) {
    const [, text] =
      /^[\s#%/]*(?:s|setup|setup time)\s*[=:]\s*([^\s;]*[^\s;,])[\s;,]*$/i.exec(line.slice(0, 500)) ?? [];
    if (text === undefined) continue;
    if (setup) {
      throw new InputError(`line ${index + 1}: the setup time was already given on line ${setup.line}`);
    }
    setup = { text, line: index + 1 };
    lines[index] = "";
  }
  return setup;
}

/** The paper's layout: a row for r and a row for p, each led by its name. */
function readTransposed(lines: readonly string[], head: readonly string[]): Sheet | undefined {
  for (const delimiter of DELIMITERS) {
    const named = head.flatMap((text, index) => {
      const [name = "", ...cells] = tryCells(text.replace(/^\s*\|/, ""), delimiter);
      const field = fieldNamed(name);
      while (cells.at(-1) === "") cells.pop();
      return field && cells.length > 0 ? [{ field, number: index + 1, cells }] : [];
    });
    const row = (field: Field): Line | undefined => named.findLast((line) => line.field === field);
    const release = row("release");
    if (!release || !row("processing") || !release.cells.some(isNumeric)) continue;

    for (const { field, number, cells } of named) {
      if (field !== "id" && row(field)?.number !== number) {
        throw new InputError(`line ${row(field)?.number}: a second row of ${field} times`);
      }
      const shared = field === "setup" && cells.length === 1;
      if (row(field)?.number === number && cells.length !== release.cells.length && !shared) {
        throw new InputError(
          `line ${number}: ${plural(cells.length, "value")}, but line ${release.number} has ${release.cells.length}`,
        );
      }
    }
    if (lines.slice(head.length).some((line) => line.trim() !== "")) {
      throw new InputError(`line ${head.length + 1}: more follows the table`);
    }
    const where = Object.fromEntries(named.map(({ field, number }) => [field, number]));
    const cell = (field: Field, job: number): string | undefined =>
      row(field)?.cells[job] ?? row(field)?.cells[0];
    const rows = release.cells.map((_, job) =>
      Object.fromEntries(FIELDS.map((field) => [field, cell(field, job)])),
    );
    return { rows: rows.map((fields) => ({ ...fields, line: release.number, lines: where })) };
  }
  return undefined;
}

/** The number of jobs, perhaps with the number of columns, and then `r p` or `r p q` for each job. */
function readCounted(lines: readonly string[]): Sheet | undefined {
  const all = [...linesOf(lines, " ")];
  const [count, ...body] = all.slice(
    Math.max(
      0,
      all.findIndex(({ cells }) => cells.every(isNumeric)),
    ),
  );
  const width = body[0]?.cells.length ?? 2;
  const declared =
    count?.cells.length === 1 || (count?.cells.length === 2 && Number(count.cells[1]) === width);
  if (!declared || !/^\d+$/.test(count.cells[0])) return undefined;

  const rows = body.map(({ number, cells }): Row => {
    if (cells.length !== width || width < 2 || width > 3) {
      throw new InputError(
        `line ${number}: ${plural(cells.length, "value")}, where every row must be "r p", or every row "r p q"`,
      );
    }
    return { line: number, release: cells[0], processing: cells[1] };
  });
  checkCount(count, rows.length);
  return { rows };
}

/** The Standard Workload Format: field 2 is the submit time and field 4 the run time, −1 if unknown. */
function readSwf(lines: readonly string[]): Sheet | undefined {
  const isData = (line: string): boolean => !/^\s*(;|#|$)/.test(line);
  const first = tryCells(lines.find(isData) ?? "", " ");
  if (first.length !== SWF_FIELDS || !first.every(isNumeric)) return undefined;

  const rows: Row[] = [];
  let skipped = 0;
  for (const { number, cells } of linesOf(
    lines.map((line) => (isData(line) ? line : "")),
    " ",
  )) {
    if (cells.length !== SWF_FIELDS) {
      throw new InputError(
        `line ${number}: ${plural(cells.length, "field")}, where the Standard Workload Format has ${SWF_FIELDS}`,
      );
    }
    const [id, release, , processing] = cells;
    if ([release, processing].some((cell) => /^-1(\.0*)?$/.test(cell))) skipped++;
    else rows.push({ line: number, id, release, processing });
  }
  return {
    rows,
    warnings: skipped > 0 ? [`skipped ${plural(skipped, "row")} whose submit time or run time is -1`] : [],
  };
}
