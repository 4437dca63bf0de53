import { setTimeout as sleep } from "node:timers/promises";
import { UnrecoverableError } from "bullmq";
import type { Redis } from "ioredis";
import { quote } from "../../kernel/basics/errors.ts";
import { decode, encode } from "../codec.ts";
import { LocalExecutor } from "../local.ts";
import { OutOfMemory, type Task } from "../task.ts";
import { Parcels } from "./blobs.ts";
import { BUILD, inputKey, LONGEST_REFUSAL_MS, type Order, type Receipt, resultKey } from "./protocol.ts";
import { Gate } from "./semaphore.ts";
import { refusal, type Server } from "./server.ts";
import { withSignals } from "./waiting.ts";

/** Does a worker's units: fetches each input, runs it, and stores the result. */
export class Workshop {
  private readonly redis: Redis;
  private readonly parcels: Parcels;
  private readonly executor: LocalExecutor;
  /** A worker's queues share its slots. */
  private readonly gate: Gate;

  constructor(
    private readonly server: Server,
    private readonly tasks: readonly Task[],
    slots: number,
  ) {
    this.redis = server.connect();
    this.parcels = new Parcels(this.redis);
    this.executor = new LocalExecutor(slots);
    this.gate = new Gate((count) => count <= slots);
  }

  /** Ends quietly, with no result, if the unit is withdrawn or lost. A coordinator that wants it orders again. */
  async fill(id: string, order: Order, stopping: AbortSignal): Promise<void> {
    const task = this.tasks.find(({ name }) => name === order.task);
    if (!task) throw new Error(`there is no task ${quote(order.task)}`);
    const leave = await this.gate.enter(0, stopping);
    await withSignals([stopping], async (unwanted) => {
      const poll = setInterval(async () => {
        if (!(await this.parcels.has(inputKey(id)).catch(() => true))) unwanted.abort();
      }, 1000);
      try {
        await this.run(id, task, order.key, unwanted.signal);
      } catch (error) {
        if (stopping.aborted || !unwanted.signal.aborted) throw error;
      } finally {
        clearInterval(poll);
        leave();
      }
    });
  }

  private async run(id: string, task: Task, key: string, signal: AbortSignal): Promise<void> {
    const bytes = await this.insist(() => this.parcels.get(inputKey(id)), signal);
    if (!bytes) return;
    const unit = { task, input: task.input.parse(decode(bytes)), label: "the unit", key };
    const outcome = await this.executor.execute(unit, signal).then(
      (output) => ({ output }),
      (error: unknown) =>
        error instanceof OutOfMemory ? ({ outOfMemory: true } as const) : Promise.reject(error),
    );
    const receipt: Receipt = { build: BUILD, key, ...outcome };
    await this.insist(async () => {
      await this.parcels.put(resultKey(id), encode(receipt), signal);
      // With the input gone, the unit was withdrawn meanwhile, and nobody would remove its result.
      if (!(await this.parcels.remove(inputKey(id)))) await this.parcels.remove(resultKey(id));
    }, signal);
  }

  /** Waits out an outage, and a short refusal. Running the unit again would not mend a long one. */
  private async insist<T>(command: () => Promise<T>, signal: AbortSignal): Promise<T> {
    for (let deadline: number | undefined; ; ) {
      try {
        return await command();
      } catch (error) {
        const reason = refusal(this.server, error);
        deadline = reason === undefined ? undefined : (deadline ?? Date.now() + LONGEST_REFUSAL_MS);
        if (deadline !== undefined && Date.now() > deadline) throw new UnrecoverableError(reason);
        // At random, so that results which do not fit together take turns.
        await sleep(100 + 900 * Math.random(), undefined, { signal });
      }
    }
  }

  async close(): Promise<void> {
    await this.executor.close();
    this.redis.disconnect();
  }
}
