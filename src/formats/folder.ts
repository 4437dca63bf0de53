import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../kernel/basics/errors.ts";
import { fileError } from "../kernel/basics/file-error.ts";

export interface FolderFile {
  /** Within the folder. */
  readonly path: string;
  readonly text: string;
  readonly mode?: number;
}

/** Refuses a folder that cannot be written. It must be new, or empty, or hold an earlier version of all these files. */
export function checkFolder(folder: string, files: readonly FolderFile[]): void {
  if (folder === "") throw new InputError("the folder has no name");
  try {
    let nearest = resolve(folder);
    while (!existsSync(nearest)) nearest = dirname(nearest);
    const isFresh = readdirSync(nearest).length === 0 || !existsSync(folder);
    if (!isFresh && !files.every(({ path }) => existsSync(join(folder, path)))) {
      throw new InputError(`cannot write ${folder}: it holds other files`, {
        advice: "name a new or empty folder",
      });
    }
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw fileError("write", folder, error);
  }
}

/** Writes all of the files or none: each is moved into place only when all are on disk. */
export function writeFolder(folder: string, files: readonly FolderFile[]): void {
  let created: string | undefined;
  let staging: string | undefined;
  try {
    created = mkdirSync(folder, { recursive: true });
    const place = mkdtempSync(join(folder, ".writing-"));
    staging = place;
    for (const [index, { text, mode }] of files.entries())
      writeFileSync(join(place, `${index}`), text, { mode });
    for (const { path } of files) mkdirSync(dirname(join(folder, path)), { recursive: true });
    for (const [index, { path }] of files.entries()) renameSync(join(place, `${index}`), join(folder, path));
  } catch (error) {
    if (created) rmSync(created, { recursive: true, force: true });
    throw fileError("write", folder, error);
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
}
