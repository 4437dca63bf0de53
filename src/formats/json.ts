import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError, quote } from "../basics/errors.ts";
import { type Field, fieldNamed, type Row, type Sheet } from "./sheet.ts";

/** A JSON value in which every number is still its source text, so that no digit is lost. */
export type Json = string | null | Json[] | JsonObject | Row;
export interface JsonObject {
  readonly line: number;
  /** Keys and values, in turn. */
  readonly entries: Json[];
}

const MAX_DEPTH = 50;

/** Comments and trailing commas are accepted. Each job becomes a row as soon as it ends, to save memory. */
function parseJson(text: string): Json {
  const stack: Json[][] = [[]];
  const jobLists = new Set<Json[]>();
  const rowOf = rowReader();
  const add = (value: Json): void => void stack[stack.length - 1].push(value);
  const open = (value: Json, children: Json[], line: number): void => {
    add(value);
    if (stack.push(children) > MAX_DEPTH) {
      throw new InputError(`line ${line + 1}: nested more than ${MAX_DEPTH} deep`);
    }
  };
  visit(
    text,
    {
      onObjectBegin(_offset, _length, line) {
        const entries: Json[] = [];
        open({ line: line + 1, entries }, entries, line);
      },
      onArrayBegin(_offset, _length, line) {
        const items: Json[] = [];
        const key = stack.length === 1 ? "jobs" : stack[stack.length - 1].at(-1);
        if (typeof key === "string" && key.trim().toLowerCase() === "jobs") jobLists.add(items);
        open(items, items, line);
      },
      onObjectEnd() {
        stack.pop();
        const parent = stack[stack.length - 1];
        const object = parent[parent.length - 1];
        if (jobLists.has(parent) && isObject(object)) parent[parent.length - 1] = rowOf(object);
      },
      onArrayEnd: () => void stack.pop(),
      onObjectProperty: add,
      onLiteralValue(value: unknown, offset, length) {
        add(typeof value === "string" || value === null ? value : text.slice(offset, offset + length));
      },
      onError(code, _offset, _length, line, column) {
        const cause = printParseErrorCode(code)
          .replace(/(?<=.)[A-Z]/g, " $&")
          .toLowerCase();
        throw new InputError(`line ${line + 1}, column ${column + 1}: not valid JSON (${cause})`);
      },
    },
    { allowTrailingComma: true },
  );
  return stack[0][0];
}

function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && "entries" in value && !Array.isArray(value);
}

/** The object's values under the names that `nameOf` gives its keys. Other keys are ignored. */
function membersOf<Name extends string>(
  { line, entries }: JsonObject,
  nameOf: (key: string) => Name | undefined,
): Partial<Record<Name, Json>> {
  const members: Partial<Record<Name, Json>> = {};
  for (let index = 0; index < entries.length; index += 2) {
    const key = String(entries[index]);
    const name = nameOf(key);
    if (name === undefined || (name === "id" && name in members && key !== "id")) continue;
    if (name !== "id" && name in members) throw new InputError(`line ${line}: ${quote(name)} is given twice`);
    members[name] = entries[index + 1];
  }
  return members;
}

const TOP_KEYS = [
  "jobs",
  "model",
  "repeat",
  "ties",
  "subset",
  "subsetTies",
  "counterexample",
  "witness",
] as const;

export interface JsonSheet extends Sheet {
  readonly extras: Partial<Record<(typeof TOP_KEYS)[number], Json>>;
}

/** An instance, a bare list of jobs, or the output of `check` or `worst` with an instance inside. */
export function readJson(text: string): JsonSheet {
  const root = parseJson(text);
  return sheetOf(isObject(root) ? root : { line: 1, entries: ["jobs", root] });
}

function sheetOf(root: JsonObject): JsonSheet {
  const top = membersOf(root, (key) => {
    const name = TOP_KEYS.find((known) => known.toLowerCase() === key.trim().toLowerCase());
    return name ?? (fieldNamed(key) === "setup" ? "setup" : undefined);
  });
  const inner = top.counterexample ?? top.witness;
  if (isObject(inner)) return sheetOf(inner);
  if (!Array.isArray(top.jobs)) {
    throw new InputError('"jobs" must be a list such as [{ "release": "0", "processing": "3" }]');
  }

  const rows = top.jobs.map((job, index): Row => {
    if (typeof job === "object" && job !== null && "line" in job) return job;
    throw new InputError(`jobs[${index}] must be an object with "release" and "processing"`);
  });
  const setup = textOf(top.setup, "setup", root.line);
  return { rows, setup: setup === undefined ? undefined : { text: setup, line: root.line }, extras: top };
}

function rowReader(): (job: JsonObject) => Row {
  const fields = new Map<string, Field | undefined>();
  const fieldOf = (key: string): Field | undefined => {
    if (!fields.has(key)) fields.set(key, fieldNamed(key));
    return fields.get(key);
  };
  return (job) => {
    const { line } = job;
    const { id, release, processing, setup } = membersOf(job, fieldOf);
    return {
      line,
      id: textOf(id, "id", line),
      release: textOf(release, "release", line),
      processing: textOf(processing, "processing", line),
      setup: textOf(setup, "setup", line),
    };
  };
}

export function textOf(value: Json | undefined, name: string, line: number): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === "string") return value.trim();
  throw new InputError(`line ${line}: ${quote(name)} must be a number or a string`);
}
