import { InputError } from "../kernel/basics/errors.ts";
import { plural } from "../kernel/basics/plural.ts";
import {
  DELIMITERS,
  type Delimiter,
  delimiterOf,
  HEAD_LINES,
  isComment,
  isDecoration,
  trimmed,
  tryCells,
} from "./cells.ts";
import { type Columns, fieldsOf, missingFields, unusedQuantity } from "./names.ts";
import { groupedByInstance, type Series, seriesEntry } from "./series.ts";
import { type InstanceEntry, isNumeric } from "./sheet.ts";
import { summaryWarnings } from "./summaries.ts";

/** The paper's layout: a row for r and a row for p, each led by its name. */
export function readTransposed(lines: readonly string[]): InstanceEntry[] | undefined {
  const head = lines.slice(0, HEAD_LINES).map(startOf);
  const delimiter = DELIMITERS.find((each) => groupedByInstance(namedRows(head, each)).some(isTable));
  if (!delimiter) return undefined;
  return groupedByInstance(namedRows(lines, delimiter))
    .filter((series) => fieldsOf(series.map(({ name }) => name)).some((field) => field && field !== "id"))
    .map((series) => withSummaryWarnings(seriesEntry(series)));
}

function withSummaryWarnings(entry: InstanceEntry): InstanceEntry {
  return {
    ...entry,
    read() {
      const sheet = entry.read();
      return { ...sheet, warnings: summaryWarnings(sheet.rows) };
    },
  };
}

/** Enough of a line, which may be very long, to tell what it is. */
function startOf(text: string): string {
  return text.length > 2000 ? text.slice(0, 2000).replaceAll('"', "") : text;
}

function isTable(series: readonly Series[]): boolean {
  const fields = fieldsOf(series.map(({ name }) => name));
  return missingFields(fields).length === 0 && series[fields.indexOf("release")].values().some(isNumeric);
}

function namedRows(lines: readonly string[], delimiter: Delimiter): Series[] {
  return lines.flatMap((text, index) => {
    if (isComment(text) || isDecoration(text)) return [];
    const [name = "", ...values] = tryCells(startOf(text), delimiter);
    const isKnown = fieldsOf([name])[0] ?? unusedQuantity(name);
    if (!isKnown || values.every((value) => value === "")) return [];
    return { name, line: index + 1, values: () => wholeRow(text, delimiter).slice(1) };
  });
}

/** Rows whose meanings `--rows` gives. The number of jobs may stand above them, and a label before each. */
export function readGivenRows(lines: readonly string[], given: Columns): InstanceEntry {
  const delimiter = delimiterOf(lines.slice(0, HEAD_LINES).map(startOf));
  const rows = lines.flatMap((text, index) => {
    const cells = isComment(text) || isDecoration(text) ? [] : wholeRow(text, delimiter);
    return cells.length > 0 ? { line: index + 1, cells } : [];
  });
  if (rows.length === 0) throw new InputError("the file has no jobs");
  const count = rows.length > given.length && rows[0].cells.length === 1 ? rows.shift() : undefined;
  const skip = Number(rows.every(({ cells }) => !isNumeric(cells[0])));
  const jobs = rows[0].cells.length - skip;
  if (count && isNumeric(count.cells[0]) && Number(count.cells[0]) !== jobs) {
    throw new InputError(
      `line ${count.line}: the count says ${count.cells[0]} jobs, but line ${rows[0].line} has ${plural(jobs, "value")}; correct one of them`,
    );
  }
  return seriesEntry(
    rows.map(({ line, cells }) => ({ name: "", line, values: () => cells.slice(skip) })),
    given,
  );
}

function wholeRow(text: string, delimiter: Delimiter): string[] {
  return trimmed(tryCells(text, delimiter, Number.POSITIVE_INFINITY));
}
