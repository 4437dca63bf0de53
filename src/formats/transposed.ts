import { InputError } from "../kernel/basics/errors.ts";
import { plural } from "../kernel/basics/plural.ts";
import {
  DELIMITERS,
  type Delimiter,
  HEAD_LINES,
  isComment,
  isDecoration,
  trimmed,
  tryCells,
} from "./cells.ts";
import { fieldsOf, missingFields } from "./names.ts";
import { FIELDS, type InputField, type InstanceEntry, isNumeric, type Sheet } from "./sheet.ts";

/** A line that begins with a name. Only the start of it has been looked at, as it may be very long. */
interface Series {
  readonly number: number;
  readonly name: string;
  readonly hasNumbers: boolean;
}

/** The paper's layout: a row for r and a row for p, each led by its name. A name that returns begins an instance. */
export function readTransposed(lines: readonly string[]): InstanceEntry[] | undefined {
  const isTable = (series: readonly Series[]): boolean => {
    const fields = fieldsOf(series.map(({ name }) => name));
    return missingFields(fields).length === 0 && series[fields.indexOf("release")].hasNumbers;
  };
  const delimiter = DELIMITERS.find((each) => tablesOf(lines.slice(0, HEAD_LINES), each).some(isTable));
  if (!delimiter) return undefined;
  const tables = tablesOf(lines, delimiter).filter((series) =>
    series.some(({ name }) => fieldOf(name) !== "id"),
  );
  return tables.map((series) => ({
    firstLine: series[0].number,
    lastLine: series[series.length - 1].number,
    read: () => readSeries(lines, series, delimiter),
  }));
}

const fieldOf = (name: string): InputField | undefined => fieldsOf([name])[0];

function tablesOf(lines: readonly string[], delimiter: Delimiter): Series[][] {
  const tables: Series[][] = [[]];
  for (const [index, text] of lines.entries()) {
    if (isComment(text) || isDecoration(text)) continue;
    const start = text.length > 2000 ? text.slice(0, 2000).replaceAll('"', "") : text;
    const [name = "", ...values] = tryCells(start, delimiter);
    const field = fieldOf(name);
    if (!field || values.every((value) => value === "")) continue;
    const table = tables[tables.length - 1];
    const isRepeated = table.some((series) => series.name.toLowerCase() === name.toLowerCase());
    const series = { number: index + 1, name, hasNumbers: values.some(isNumeric) };
    if (isRepeated) tables.push([series]);
    else table.push(series);
  }
  return tables;
}

function readSeries(lines: readonly string[], series: readonly Series[], delimiter: Delimiter): Sheet {
  const fields = fieldsOf(series.map(({ name }) => name));
  for (const field of missingFields(fields)) {
    throw new InputError(`line ${series[0].number}: this table has no row of ${field} times; add one`);
  }
  const where: Partial<Record<InputField, number>> = {};
  for (const [index, field] of fields.entries()) {
    const { number } = series[index];
    if (field && field !== "id" && where[field]) {
      throw new InputError(
        `line ${number}: a second row of ${field} times, after line ${where[field]}; delete one`,
      );
    }
    if (field) where[field] = number;
  }

  const values = FIELDS.map((field) =>
    where[field] ? valuesOf(lines[where[field] - 1], delimiter) : undefined,
  );
  const [, releases = []] = values;
  for (const [index, field] of FIELDS.entries()) {
    const { length } = values[index] ?? releases;
    if (length !== releases.length && !(field === "setup" && length === 1)) {
      throw new InputError(
        `line ${where[field]}: ${plural(length, "value")}, but line ${where.release} has ${releases.length}; give each row a value for each job`,
      );
    }
  }
  const rows = releases.map((_, job) => {
    const [id, release, processing, setup] = values.map((cells) => cells?.[job] ?? cells?.[0]);
    return { id, release, processing, setup, line: where.release ?? 0, lines: where };
  });
  return { rows };
}

function valuesOf(text: string, delimiter: Delimiter): string[] {
  return trimmed(tryCells(text, delimiter, Number.POSITIVE_INFINITY)).slice(1);
}
