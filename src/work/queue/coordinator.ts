import { messageOf, Unfinished } from "../../kernel/basics/errors.ts";
import { decode, encode } from "../codec.ts";
import { type Executor, OutOfMemory, type Unit } from "../task.ts";
import { VERSION } from "../version.ts";
import { Monitor } from "./monitor.ts";
import { Producer, type UnitAddress } from "./producer.ts";
import { queueName, unitResultData } from "./protocol.ts";
import { Semaphore } from "./semaphore.ts";
import { type RedisServer, reach } from "./server.ts";
import { aborted, briefly } from "./waiting.ts";

/** A server that evicts keys may lose a unit every time. */
const MOST_LOSSES = 10;
/** The inputs in the queue may always weigh this much, and more if that keeps every worker busy. */
const INPUT_BYTES = 64 * 2 ** 20;
/** So much of the collected results stays until the search ends, for a coordinator that is killed first. */
const KEPT_BYTES = 8 * 2 ** 20;
const KEY_OVERHEAD_BYTES = 500;

/**
 * Hands units to BullMQ. A job's id is the search and the unit's key, so a restarted coordinator finds
 * its old jobs, and searches that share a server never meet. Events only hurry things along: each unit
 * is also looked up every few seconds, and queued again if Redis has lost it.
 */
export class QueueExecutor implements Executor {
  readonly capacity = 256;
  private readonly producer: Producer;
  private readonly monitor: Monitor;
  private readonly semaphore: Semaphore;
  private readonly unsettled = new Set<Promise<unknown>>();
  private roomToKeep: number;

  static async connect(
    url: string,
    search: string,
    onNotice?: (message: string) => void,
  ): Promise<QueueExecutor> {
    return new QueueExecutor(await reach(url), search, onNotice);
  }

  private constructor(
    private readonly server: RedisServer,
    private readonly search: string,
    onNotice?: (message: string) => void,
  ) {
    this.producer = new Producer(server, search);
    this.monitor = new Monitor(server, onNotice);
    // Most of a limited server is left for results, which are often larger than their inputs.
    this.semaphore = new Semaphore(
      (count, bytes) =>
        bytes <= server.memory / 8 && (bytes <= INPUT_BYTES || count <= this.monitor.slots + 1),
    );
    this.roomToKeep = Math.min(KEPT_BYTES, server.memory / 16);
  }

  async execute<In, Out>(unit: Unit<In, Out>, unitSignal: AbortSignal): Promise<Out> {
    const signal = AbortSignal.any([unitSignal, this.monitor.signal]);
    const work = this.dispatch(unit, signal);
    const settled: Promise<unknown> = work.catch(() => {}).then(() => this.unsettled.delete(settled));
    this.unsettled.add(settled);
    // The work may be stuck in a command to a dead server, so an abort does not wait for it.
    await Promise.race([settled, aborted(signal)]);
    signal.throwIfAborted();
    return work;
  }

  /** Sees a unit through, and takes it out of Redis again. */
  private async dispatch<In, Out>(unit: Unit<In, Out>, signal: AbortSignal): Promise<Out> {
    const need = unit.task.needs?.(unit.input);
    this.monitor.needs.add(need);
    const address = { queue: queueName(need), id: `${this.search}-${unit.key}` };
    const input = encode(unit.input);
    const release = await this.semaphore.acquire(
      input.reduce((bytes, { length }) => bytes + length, 0),
      signal,
    );
    let kept = false;
    try {
      const result = await this.resultOf(address, unit, input, signal);
      const output = outputOf(unit, address.id, result);
      this.monitor.progressed();
      const bytes = result.length + KEY_OVERHEAD_BYTES;
      kept = bytes <= this.roomToKeep;
      if (kept) this.roomToKeep -= bytes;
      return output;
    } finally {
      if (!kept) await this.producer.remove(address).catch(() => {});
      release();
    }
  }

  private async resultOf<In, Out>(
    address: UnitAddress,
    { task, label }: Unit<In, Out>,
    input: Uint8Array[],
    signal: AbortSignal,
  ): Promise<Buffer> {
    for (let placed = 0; ; ) {
      signal.throwIfAborted();
      // Listening starts before the lookup, so that news which crosses it is not missed.
      const change = this.producer.nextChange(address, signal);
      const state = await this.producer.state(address).catch((error) => this.monitor.failed(error));
      if (state?.kind === "done") return state.result;
      if (state?.kind === "failed") throw new Unfinished(`${label} kept failing: ${state.reason}`);
      if (state?.kind === "absent") {
        if (placed > MOST_LOSSES) {
          throw new Unfinished(`Redis at ${this.server.name} keeps losing ${label}: is it evicting keys?`);
        }
        await this.producer.place(address, task.name, input, signal).then(
          () => placed++,
          (error) => this.monitor.failed(error),
        );
      }
      await change;
      this.semaphore.admit();
    }
  }

  async close(): Promise<void> {
    this.monitor.close();
    await briefly(2000, [...this.unsettled]);
    await this.producer.close();
  }
}

function outputOf<In, Out>({ task, label }: Unit<In, Out>, id: string, result: Buffer): Out {
  try {
    const answer = unitResultData.safeParse(decode(result)).data;
    if (answer?.version !== VERSION || answer.id !== id) {
      throw new Error("it is not this version's answer to this unit");
    }
    if (!answer.outOfMemory) return task.output.parse(answer.output);
  } catch (error) {
    throw new Unfinished(`the result of ${label} is refused: ${messageOf(error).replace(/\s+/g, " ")}`);
  }
  throw new OutOfMemory();
}
