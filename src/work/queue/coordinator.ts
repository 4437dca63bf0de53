import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, QueueEvents } from "bullmq";
import { messageOf, Unfinished } from "../../basics/errors.ts";
import type { Executor, Unit } from "../task.ts";
import { BUILD, type Order, pack, QUEUE_NAME, reach, receiptData, type Server, unpack } from "./protocol.ts";

const ATTEMPTS = 3;
const LOOK_AGAIN_MS = 3000;
const LONGEST_OUTAGE_MS = 120_000;
/** Results that a killed coordinator never collected are dropped after a week. */
const KEEP = { age: 7 * 24 * 3600 };

/**
 * Hands units to BullMQ. A job's id is the search and the unit's key, so a restarted coordinator finds
 * its old jobs, and searches that share a server never meet. Events only hurry things along: each unit
 * is also looked up every few seconds, and ordered again if Redis has lost it.
 */
export class QueueExecutor implements Executor {
  readonly capacity = 256;
  private readonly queue: Queue<Order, unknown>;
  private readonly events: QueueEvents;
  private readonly wakers = new Map<string, () => void>();
  /** Collected results stay in Redis until the search ends, for a coordinator that is restarted before then. */
  private readonly collected: string[] = [];
  private readonly withdrawals: Promise<unknown>[] = [];
  private readonly outage = new AbortController();
  private readonly watch: NodeJS.Timeout;
  private lastContact = Date.now();
  private lastNotice = "";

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
    private readonly onNotice?: (message: string) => void,
  ) {
    const { connection } = server;
    // Connection errors are reported by `survey`, once, and not each time a retry fails.
    this.queue = new Queue<Order, unknown>(QUEUE_NAME, { connection }).on("error", () => {});
    this.events = new QueueEvents(QUEUE_NAME, { connection }).on("error", () => {});
    for (const event of ["completed", "failed"] as const) {
      this.events.on(event, ({ jobId }: { jobId: string }) => this.wakers.get(jobId)?.());
    }
    setMaxListeners(this.capacity, this.outage.signal);
    this.watch = setInterval(() => this.survey(), 1500);
  }

  async execute<In, Out>(unit: Unit<In, Out>, unitSignal: AbortSignal): Promise<Out> {
    const id = `${this.search}-${unit.key}`;
    const order: Order = { build: BUILD, task: unit.task.name, key: unit.key, input: pack(unit.input) };
    const signals = [unitSignal, this.outage.signal];
    let wake = (): void => {};
    const hurry = (): void => wake();
    this.wakers.set(id, hurry);
    for (const signal of signals) signal.addEventListener("abort", hurry);

    let result: { output: Out } | Unfinished | undefined;
    try {
      for (;;) {
        for (const signal of signals) signal.throwIfAborted();
        if (result instanceof Unfinished) throw result;
        if (result) return result.output;
        const timer = setTimeout(hurry, LOOK_AGAIN_MS);
        await new Promise<void>((resolve) => {
          wake = resolve;
          // A lookup that fails is an outage, which `survey` deals with.
          this.collect(id, unit, order).then(
            (found) => {
              result ??= found;
              if (found) hurry();
            },
            () => {},
          );
        });
        clearTimeout(timer);
      }
    } finally {
      this.wakers.delete(id);
      if (result && "output" in result) this.collected.push(id);
      else this.withdrawals.push(this.withdraw(id, order).catch(() => {}));
      for (const signal of signals) signal.removeEventListener("abort", hurry);
    }
  }

  /** The unit's result, if there is one yet. Orders the unit if it is not on order. */
  private async collect<In, Out>(
    id: string,
    unit: Unit<In, Out>,
    order: Order,
  ): Promise<{ output: Out } | Unfinished | undefined> {
    const state = await this.queue.getJobState(id);
    if (!this.wakers.has(id)) return undefined;
    if (state === "unknown") {
      await this.queue.add(unit.task.name, order, {
        jobId: id,
        attempts: ATTEMPTS,
        removeOnComplete: KEEP,
        removeOnFail: KEEP,
      });
    }
    const job = state === "completed" || state === "failed" ? await this.queue.getJob(id) : undefined;
    if (!job) return undefined;
    if (state === "failed") return new Unfinished(`${unit.label} kept failing: ${job.failedReason}`);

    const receipt = receiptData.safeParse(job.returnvalue).data;
    if (receipt?.output === null) return job.remove().then(() => this.collect(id, unit, order));
    try {
      if (receipt?.build !== BUILD || receipt.key !== unit.key) {
        throw new Error("it is not this version's answer to this unit");
      }
      return { output: unit.task.output.parse(unpack(receipt.output)) };
    } catch (error) {
      return new Unfinished(
        `the result of ${unit.label} is refused: ${messageOf(error).replace(/\s+/g, " ")}`,
      );
    }
  }

  private async survey(): Promise<void> {
    const { name } = this.server;
    const workers = await Promise.race([
      this.queue.getWorkersCount().catch(() => undefined),
      sleep(1400, undefined, { ref: false }),
    ]);
    if (workers !== undefined) this.lastContact = Date.now();
    const silence = Date.now() - this.lastContact;
    if (silence > LONGEST_OUTAGE_MS) this.outage.abort(new Unfinished(`Redis at ${name} stopped answering`));

    let notice = "";
    if (silence > 4000) notice = `Redis at ${name} does not answer; waiting for it to come back`;
    else if (workers === 0) {
      notice = `no workers are connected to ${name}; start some with "schedproof worker --queue URL"`;
    }
    if (notice && notice !== this.lastNotice) this.onNotice?.(notice);
    this.lastNotice = notice;
  }

  /** An order that is running cannot be removed. It is marked, and its worker drops it within a second. */
  private async withdraw(id: string, order: Order): Promise<void> {
    if ((await this.queue.remove(id)) > 0) return;
    await (await this.queue.getJob(id))?.updateData({ ...order, cancelled: true });
  }

  async close(): Promise<void> {
    clearInterval(this.watch);
    const tidied = Promise.allSettled([
      ...this.withdrawals,
      ...this.collected.map((id) => this.queue.remove(id)),
    ]);
    await Promise.race([tidied, sleep(3000, undefined, { ref: false })]);
    const closed = Promise.allSettled([this.events.close(), this.queue.close()]);
    await Promise.race([closed, sleep(1000, undefined, { ref: false })]);
  }
}
