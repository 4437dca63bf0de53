import { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import { Parcels } from "./blobs.ts";
import { inputKey, KEEP_SECONDS, keyOf, type Order, PREFIX, resultKey } from "./protocol.ts";
import type { Server } from "./server.ts";
import { briefly } from "./waiting.ts";

const JOB_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: { age: KEEP_SECONDS } };
/** BullMQ would keep 10,000 events, about a megabyte, for good. */
const EVENTS_LEFT = 100;

/** Where a unit is ordered: the name of its queue, and the id of its job. */
export interface Ticket {
  readonly queue: string;
  readonly id: string;
}

export type Standing =
  | { readonly kind: "absent" | "under way" }
  | { readonly kind: "done"; readonly result: Buffer }
  | { readonly kind: "failed"; readonly reason: string };

/** All that one search has in Redis. */
export class Orders {
  /** False once BullMQ's events have stopped, as under an ACL that forbids CLIENT SETNAME. */
  announced = true;
  private readonly redis: Redis;
  private readonly parcels: Parcels;
  private readonly queues = new Map<string, { queue: Queue<Order>; events: QueueEvents }>();
  /** The key of a set of ids, through which a search also clears what a killed run of it left. */
  private readonly placed: string;

  constructor(
    private readonly server: Server,
    search: string,
    private readonly onFinished: (id: string) => void,
  ) {
    this.redis = server.connect();
    this.parcels = new Parcels(this.redis);
    this.placed = keyOf("search", search);
  }

  async place({ queue, id }: Ticket, order: Order, input: Uint8Array[], signal: AbortSignal): Promise<void> {
    await Promise.all([this.redis.sadd(this.placed, id), this.redis.expire(this.placed, KEEP_SECONDS)]);
    await this.parcels.put(inputKey(id), input, signal);
    await this.open(queue).add(order.task, order, { jobId: id, ...JOB_OPTIONS });
  }

  /** A worker stores the result before its job goes, so the job is looked up first. */
  async standing({ queue, id }: Ticket): Promise<Standing> {
    const state = await this.open(queue).getJobState(id);
    const result = await this.parcels.get(resultKey(id));
    if (result) return { kind: "done", result };
    if (state !== "failed") return { kind: state === "unknown" ? "absent" : "under way" };
    const job = await this.open(queue).getJob(id);
    return job ? { kind: "failed", reason: job.failedReason } : { kind: "absent" };
  }

  /** A job that is running cannot be removed. Its worker misses the input, and drops it within a second. */
  async remove({ queue, id }: Ticket): Promise<void> {
    await Promise.all([this.forget([id]), this.open(queue).remove(id)]);
  }

  async close(): Promise<void> {
    const opened = [...this.queues.values()];
    await briefly(2000, [
      this.redis.smembers(this.placed).then((ids) => this.forget(ids)),
      ...opened.map(({ queue }) => queue.trimEvents(EVENTS_LEFT)),
    ]);
    this.redis.disconnect();
    await briefly(
      1000,
      opened.flatMap(({ queue, events }) => [events.close(), queue.close()]),
    );
  }

  private async forget(ids: readonly string[]): Promise<void> {
    await Promise.all(
      ids.flatMap((id) => [
        this.parcels.remove(inputKey(id), resultKey(id)),
        this.redis.srem(this.placed, id),
      ]),
    );
  }

  private open(name: string): Queue<Order> {
    const known = this.queues.get(name);
    if (known) return known.queue;
    const options = { ...this.server.options, prefix: PREFIX };
    const queue = new Queue<Order>(name, options).on("error", () => {});
    // Reading from the start, it misses no unit that ends while it connects.
    const events = new QueueEvents(name, { ...options, autorun: false, lastEventId: "0" }).on(
      "error",
      () => {},
    );
    for (const event of ["completed", "failed"] as const) {
      events.on(event, ({ jobId }: { jobId: string }) => this.onFinished(jobId));
    }
    events.run().catch(() => {
      this.announced = false;
    });
    this.queues.set(name, { queue, events });
    return queue;
  }
}
