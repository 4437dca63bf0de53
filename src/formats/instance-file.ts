import { InputError, located, messageOf, quote } from "../basics/errors.ts";
import type { TieChoice } from "../model/algorithm-h.ts";
import type { Instance, Job } from "../model/instance.ts";
import { MODEL_NAMES, type ModelName, modelNamed } from "../model/models.ts";
import type { Ties } from "../model/ties.ts";
import { Exact } from "../numbers/exact.ts";
import { decodeText } from "./decode.ts";
import { type Json, type JsonSheet, readJson, textOf } from "./json.ts";
import type { Row, Sheet } from "./sheet.ts";
import { readTable } from "./table.ts";
import { TimeReader } from "./times.ts";

export const MAX_FILE_MEGABYTES = 256;
export const MAX_JOBS = 3_000_000;

export type { Ties };

/** An instance, with what a saved counterexample needs to replay as it was found. */
export interface Scenario {
  readonly instance: Instance;
  readonly ties?: Ties;
  /** Job positions, in order. */
  readonly subset?: readonly number[];
  readonly subsetTies?: Ties;
  /** The same jobs, shorter or released earlier. */
  readonly variant?: Instance;
  readonly variantTies?: Ties;
}

export interface ReadOptions {
  /** Supplies or overrides the setup time. */
  readonly setup?: string;
  readonly model?: ModelName;
  readonly repeat?: string;
  readonly onNotice?: (message: string) => void;
}

/** Reads an instance in any of the formats of docs/files.md. Throws `InputError` with the line and the cause. */
export function readInstance(content: Uint8Array | string, options: ReadOptions = {}): Scenario {
  const text = decodeText(
    typeof content === "string" ? Buffer.from(content) : content,
    options.onNotice,
  ).replace(/^```\w*$/gm, "");
  if (!/\S/.test(text)) throw new InputError("the file is empty");
  const start = text.slice(0, 10_000).replace(/^\s*\/\/.*$|\/\*[\s\S]*?\*\//gm, "");
  const sheet: Sheet & Partial<JsonSheet> = /^\s*(\{|\[\s*[{[\]])/.test(start)
    ? readJson(text)
    : readTable(text);
  if (sheet.rows.length === 0) throw new InputError("the file has no jobs");
  if (sheet.rows.length > MAX_JOBS) {
    throw new InputError(`the file has more than the limit of ${MAX_JOBS} jobs`);
  }
  for (const warning of sheet.warnings ?? []) options.onNotice?.(warning);

  const { extras = {} } = sheet;
  const model = options.model ?? modelOf(extras.model);
  const storedRepeat = model === "startup" ? textOf(extras.repeat, "repeat", 1) : undefined;
  const instance = assemble(sheet, { ...options, model, repeat: options.repeat ?? storedRepeat });
  return {
    instance,
    ties: tiesOf(extras.ties, "ties"),
    subset: subsetOf(extras.subset, instance),
    subsetTies: tiesOf(extras.subsetTies, "subsetTies"),
  };
}

function assemble(sheet: Sheet, options: ReadOptions): Instance {
  const { showsDecimalComma } = TimeReader;
  const times = new TimeReader(
    showsDecimalComma(sheet.setup?.text) ||
      sheet.rows.some((row) => [row.release, row.processing, row.setup].some(showsDecimalComma)),
  );
  const { setup: given } = options;
  const { setup: stored } = sheet;
  let common = given === undefined ? undefined : located("--setup", () => times.read(given));
  common ??= stored && located(`line ${stored.line}, setup`, () => times.read(stored.text));
  const jobs = readJobs(sheet.rows, times, given === undefined);

  const setups = jobs.map((job) => job.setup ?? common);
  const [first] = setups;
  if (!first || setups.includes(undefined)) {
    const line = first ? `line ${sheet.rows[setups.indexOf(undefined)].line}: ` : "";
    throw new InputError(`${line}no setup time is given; pass --setup, such as --setup 1 or --setup 0`);
  }
  const differ = setups.some((setup) => !setup?.eq(first));
  const model = modelNamed(options.model ?? (differ ? "job-setups" : "setup"), options.repeat);
  if (differ && !model.ownSetups) {
    throw new InputError("the jobs' setup times differ; pass --model job-setups, or one --setup");
  }
  if (differ && !options.model) {
    options.onNotice?.("the jobs' setup times differ, so the model is job-setups");
  }

  for (const job of jobs) {
    job.release = times.aligned(job.release);
    job.processing = times.aligned(job.processing);
    job.setup = model.ownSetups ? times.aligned(job.setup ?? common ?? first) : undefined;
  }
  return { model, setup: model.ownSetups ? Exact.ZERO : times.aligned(first), jobs };
}

type Draft = { -readonly [Key in keyof Job]: Job[Key] };

function readJobs(rows: readonly Row[], times: TimeReader, withSetups: boolean): Draft[] {
  function time(row: Row, index: number, field: "release" | "processing" | "setup"): Exact {
    try {
      const text = row[field];
      if (text === undefined) throw new InputError("it is missing");
      return times.read(text);
    } catch (error) {
      throw new InputError(
        `line ${row.lines?.[field] ?? row.line}, ${field} of job ${index + 1}: ${messageOf(error)}`,
      );
    }
  }
  const jobs = rows.map((row, index) => ({
    id: row.id || `J${index + 1}`,
    release: time(row, index, "release"),
    processing: time(row, index, "processing"),
    setup: withSetups && row.setup !== undefined ? time(row, index, "setup") : undefined,
  }));

  const ids = new Set<string>();
  const repeated = rows.some((row) => row.id)
    ? jobs.findIndex(({ id }) => ids.size === ids.add(id).size)
    : -1;
  if (repeated < 0) return jobs;
  const { id } = jobs[repeated];
  const [line, earlier] = [repeated, jobs.findIndex((job) => job.id === id)].map(
    (index) => rows[index].lines?.id ?? rows[index].line,
  );
  throw new InputError(`line ${line}: the id ${quote(id)} was already used on line ${earlier}`);
}

function modelOf(value: Json | undefined): ModelName | undefined {
  const model = MODEL_NAMES.find((name) => name === String(value).trim().toLowerCase());
  if (value && !model) throw new InputError(`"model" must be one of ${MODEL_NAMES.join(", ")}`);
  return model;
}

function tiesOf(value: Json | undefined, name: string): Ties | undefined {
  const choice = (item: Json): TieChoice => {
    const word = String(item).trim().toLowerCase();
    if (word === "keep" || word === "preempt") return word;
    throw new InputError(`"${name}" must be "keep", "preempt", or a list of these`);
  };
  return Array.isArray(value) ? value.map(choice) : value ? choice(value) : undefined;
}

function subsetOf(value: Json | undefined, { jobs }: Instance): number[] | undefined {
  if (!value) return undefined;
  if (!Array.isArray(value)) throw new InputError('"subset" must be a list of job ids');
  const wanted = new Set(value.map((id) => String(id).trim()));
  const subset = [...jobs.keys()].filter((job) => wanted.delete(jobs[job].id));
  for (const id of wanted) throw new InputError(`"subset" names ${quote(id)}, which is no job's id`);
  return subset.length > 0 ? subset : undefined;
}
