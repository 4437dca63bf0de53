import { createHash, type Hash } from "node:crypto";
import { closeSync, fstatSync, fsyncSync, openSync, readSync, statSync, writeSync } from "node:fs";
import writeFileAtomic from "write-file-atomic";
import { InputError, Unfinished } from "../kernel/basics/errors.ts";
import { fileError } from "../kernel/basics/file-error.ts";
import { decode, encode } from "./codec.ts";
import { lock } from "./lock.ts";
import type { Store } from "./runner.ts";

const MAGIC = "schedproof checkpoint";
const FORMAT_VERSION = 1;
/** What this format adds to the description of every search. */
const FIXED_FIELDS = { cut: 1 };

/** The first line: how many bytes after it are committed, and their SHA-256. Its width never changes. */
function commitLine(length: number, hash: Hash): Buffer {
  return Buffer.from(
    `${MAGIC} ${FORMAT_VERSION} ${String(length).padStart(16, "0")} ${hash.copy().digest("hex")}\n`,
  );
}
const START = commitLine(0, createHash("sha256")).length;

/** Before each record: its 64-character key and its length. */
function frame(key: string, value: unknown): Uint8Array[] {
  const parts = encode(value);
  const length = parts.reduce((total, part) => total + part.length, 0);
  return [Buffer.from(`${key} ${String(length).padStart(16, "0")} `), ...parts];
}
const KEY_LENGTH = 64;
const FRAME_LENGTH = KEY_LENGTH + 18;
const SEARCH_KEY = "search".padEnd(KEY_LENGTH, "-");

/**
 * Finished units, in a file that only grows. A record is flushed to disk before the first line admits
 * it, so a crash or a full disk leaves at worst an uncommitted tail, which the next record overwrites.
 */
export class Checkpoint implements Store {
  private readonly places = new Map<string, { position: number; length: number }>();
  private hash = createHash("sha256");
  private end = START;

  private constructor(
    private readonly path: string,
    private readonly file: number,
    private readonly unlock: () => void,
  ) {}

  /** Opens or creates the checkpoint of a search. A file that is refused is left untouched. */
  static open(path: string, search: Readonly<Record<string, unknown>>): Checkpoint {
    const identity = { ...search, ...FIXED_FIELDS };
    let unlock: (() => void) | undefined;
    let checkpoint: Checkpoint | undefined;
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) throw new InputError(`${path} is not a regular file`);
      unlock = lock(path);
      if (!existing?.size) {
        const record = Buffer.concat(frame(SEARCH_KEY, identity));
        writeFileAtomic.sync(
          path,
          Buffer.concat([commitLine(record.length, createHash("sha256").update(record)), record]),
        );
      }
      checkpoint = new Checkpoint(path, openSync(path, "r+"), unlock);
      checkpoint.load();
      checkpoint.checkSearch(identity);
      return checkpoint;
    } catch (error) {
      if (checkpoint) checkpoint.close();
      else unlock?.();
      throw fileError("open the checkpoint", path, error);
    }
  }

  /** How many finished units the file holds. */
  get size(): number {
    return this.places.size - 1;
  }

  recall(key: string): unknown {
    const place = this.places.get(key);
    return place && decode(this.read(place.position, place.length));
  }

  record(key: string, output: unknown): void {
    const hash = this.hash.copy();
    let end = this.end;
    try {
      for (const part of frame(key, output)) {
        this.write(part, end);
        hash.update(part);
        end += part.length;
      }
      fsyncSync(this.file);
      this.write(commitLine(end - START, hash), 0);
    } catch (error) {
      throw new Unfinished(fileError("write the checkpoint", this.path, error).message);
    }
    this.places.set(key, { position: this.end + FRAME_LENGTH, length: end - this.end - FRAME_LENGTH });
    [this.hash, this.end] = [hash, end];
  }

  close(): void {
    closeSync(this.file);
    this.unlock();
  }

  private load(): void {
    const first = this.read(0, START);
    const [, version, length] = new RegExp(`^${MAGIC} (\\d+) (\\d*)`).exec(first.toString()) ?? [];
    if (!version) throw new InputError(`${this.path} is not a schedproof checkpoint`);
    if (Number(version) !== FORMAT_VERSION) {
      throw new InputError(
        `${this.path} has format ${version}, and this schedproof reads format ${FORMAT_VERSION}`,
      );
    }
    const committed = START + Number(length);
    if (fstatSync(this.file).size < committed) {
      throw new InputError(`${this.path} is damaged: it is cut short`);
    }

    while (this.end < committed) {
      const heading = this.read(this.end, FRAME_LENGTH);
      const place = {
        position: this.end + FRAME_LENGTH,
        length: Number(heading.toString("latin1", KEY_LENGTH)),
      };
      if (!Number.isInteger(place.length) || place.length < 0 || place.position + place.length > committed) {
        break;
      }
      this.hash.update(heading).update(this.read(place.position, place.length));
      this.places.set(heading.toString("latin1", 0, KEY_LENGTH), place);
      this.end = place.position + place.length;
    }
    if (!commitLine(this.end - START, this.hash).equals(first)) {
      throw new InputError(`${this.path} is damaged: its checksum does not match`);
    }
  }

  private checkSearch(identity: Readonly<Record<string, unknown>>): void {
    const stored: Record<string, unknown> = Object(this.recall(SEARCH_KEY));
    for (const field of Object.keys({ ...identity, ...stored })) {
      const [theirs, ours] = [stored[field], identity[field]].map(
        (value) => JSON.stringify(value) ?? "not set",
      );
      if (theirs !== ours) {
        throw new InputError(
          `${this.path} belongs to another search: its ${field} is ${theirs}, not ${ours}`,
        );
      }
    }
  }

  private read(position: number, length: number): Buffer {
    const buffer = Buffer.alloc(length);
    for (let [done, got] = [0, 1]; done < length && got > 0; done += got) {
      got = readSync(this.file, buffer, done, Math.min(length - done, 2 ** 30), position + done);
    }
    return buffer;
  }

  private write(bytes: Uint8Array, position: number): void {
    for (let done = 0; done < bytes.length; ) {
      done += writeSync(this.file, bytes, done, Math.min(bytes.length - done, 2 ** 30), position + done);
    }
  }
}
