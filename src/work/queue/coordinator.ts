import { messageOf, Unfinished } from "../../kernel/basics/errors.ts";
import { decode, encode } from "../codec.ts";
import { type Executor, OutOfMemory, type Unit } from "../task.ts";
import { Watch } from "./monitor.ts";
import { Orders, type Ticket } from "./producer.ts";
import { BUILD, queueName, receiptData } from "./protocol.ts";
import { Gate } from "./semaphore.ts";
import { reach, type Server } from "./server.ts";
import { aborted, briefly, withSignals } from "./waiting.ts";

const LOOK_AGAIN_MS = { announced: 3000, unannounced: 250 };
/** A server that evicts keys may lose a unit every time. */
const MOST_LOSSES = 10;
/** The inputs on order may always weigh this much, and more if that keeps every worker busy. */
const INPUT_BYTES = 64 * 2 ** 20;
/** So much of the collected results stays until the search ends, for a coordinator that is killed first. */
const KEPT_BYTES = 8 * 2 ** 20;
const KEY_OVERHEAD_BYTES = 500;

/**
 * Hands units to BullMQ. A job's id is the search and the unit's key, so a restarted coordinator finds
 * its old jobs, and searches that share a server never meet. Events only hurry things along: each unit
 * is also looked up every few seconds, and ordered again if Redis has lost it.
 */
export class QueueExecutor implements Executor {
  readonly capacity = 256;
  private readonly orders: Orders;
  private readonly watch: Watch;
  private readonly gate: Gate;
  private readonly news = new EventTarget();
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
    private readonly server: Server,
    private readonly search: string,
    onNotice?: (message: string) => void,
  ) {
    this.orders = new Orders(server, search, (id) => this.news.dispatchEvent(new Event(id)));
    this.watch = new Watch(server, onNotice);
    // Most of a limited server is left for results, which are often larger than their inputs.
    this.gate = new Gate(
      (count, bytes) => bytes <= server.memory / 8 && (bytes <= INPUT_BYTES || count <= this.watch.slots + 1),
    );
    this.roomToKeep = Math.min(KEPT_BYTES, server.memory / 16);
  }

  execute<In, Out>(unit: Unit<In, Out>, unitSignal: AbortSignal): Promise<Out> {
    return withSignals([unitSignal, this.watch.signal], async ({ signal }) => {
      // The work may be stuck in a command to a dead server, so an abort does not wait for it.
      const work = this.order(unit, signal);
      const settled: Promise<unknown> = work.catch(() => {}).then(() => this.unsettled.delete(settled));
      this.unsettled.add(settled);
      await Promise.race([settled, aborted(signal)]);
      signal.throwIfAborted();
      return work;
    });
  }

  /** Sees a unit through, and takes it out of Redis again. */
  private async order<In, Out>(unit: Unit<In, Out>, signal: AbortSignal): Promise<Out> {
    const need = unit.task.needs?.(unit.input);
    this.watch.needs.add(need);
    const ticket = { queue: queueName(need), id: `${this.search}-${unit.key}` };
    const input = encode(unit.input);
    const leave = await this.gate.enter(
      input.reduce((bytes, { length }) => bytes + length, 0),
      signal,
    );
    let kept = false;
    try {
      const result = await this.resultOf(ticket, unit, input, signal);
      const output = outputOf(unit, result);
      this.watch.progressed();
      const bytes = result.length + KEY_OVERHEAD_BYTES;
      kept = bytes <= this.roomToKeep;
      if (kept) this.roomToKeep -= bytes;
      return output;
    } finally {
      if (!kept) await this.orders.remove(ticket).catch(() => {});
      leave();
    }
  }

  private async resultOf<In, Out>(
    ticket: Ticket,
    { task, key, label }: Unit<In, Out>,
    input: Uint8Array[],
    signal: AbortSignal,
  ): Promise<Buffer> {
    for (let placed = 0; ; ) {
      signal.throwIfAborted();
      // Listening starts before the lookup, so that news which crosses it is not missed.
      const pause = this.pause(ticket.id, signal);
      const standing = await this.orders.standing(ticket).catch((error) => this.watch.failed(error));
      if (standing?.kind === "done") return standing.result;
      if (standing?.kind === "failed") throw new Unfinished(`${label} kept failing: ${standing.reason}`);
      if (standing?.kind === "absent") {
        if (placed > MOST_LOSSES) {
          throw new Unfinished(`Redis at ${this.server.name} keeps losing ${label}: is it evicting keys?`);
        }
        await this.orders.place(ticket, { task: task.name, key, failedOn: [] }, input, signal).then(
          () => placed++,
          (error) => this.watch.failed(error),
        );
      }
      await pause;
      this.gate.admit();
    }
  }

  /** Resolves at news of the job, at an abort, or when it is time to look again. */
  private pause(id: string, signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.news.removeEventListener(id, wake);
        signal.removeEventListener("abort", wake);
        resolve();
      };
      const timer = setTimeout(
        wake,
        LOOK_AGAIN_MS[this.orders.announced ? "announced" : "unannounced"],
      ).unref();
      this.news.addEventListener(id, wake);
      signal.addEventListener("abort", wake);
    });
  }

  async close(): Promise<void> {
    this.watch.close();
    await briefly(2000, [...this.unsettled]);
    await this.orders.close();
  }
}

function outputOf<In, Out>({ task, key, label }: Unit<In, Out>, result: Buffer): Out {
  try {
    const receipt = receiptData.safeParse(decode(result)).data;
    if (receipt?.build !== BUILD || receipt.key !== key) {
      throw new Error("it is not this version's answer to this unit");
    }
    if (!receipt.outOfMemory) return task.output.parse(receipt.output);
  } catch (error) {
    throw new Unfinished(`the result of ${label} is refused: ${messageOf(error).replace(/\s+/g, " ")}`);
  }
  throw new OutOfMemory();
}
