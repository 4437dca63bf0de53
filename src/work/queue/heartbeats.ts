import type { Redis } from "ioredis";
import { z } from "zod";
import { keyOf } from "./protocol.ts";

/** A worker signs the roster this often, and is taken for gone after five missed turns. */
export const SIGN_EVERY_MS = 2000;
const LAPSE_MS = 5 * SIGN_EVERY_MS;

const entryData = z.object({
  id: z.string(),
  build: z.string(),
  queues: z.array(z.string()),
  slots: z.number(),
});
export type Entry = z.infer<typeof entryData>;

const IDS = keyOf("workers");
const entryKey = (id: string): string => keyOf("worker", id);

/**
 * The workers that are alive. BullMQ's own count asks CLIENT LIST, which an ACL may forbid, and which
 * takes in every database. Entries lapse by the server's clock, so the machines' clocks need not agree.
 */
export class Roster {
  constructor(private readonly redis: Redis) {}

  async sign(entry: Entry): Promise<void> {
    await Promise.all([
      this.redis.set(entryKey(entry.id), JSON.stringify(entry), "PX", LAPSE_MS),
      this.redis.sadd(IDS, entry.id),
      this.redis.pexpire(IDS, LAPSE_MS),
    ]);
  }

  async leave(id: string): Promise<void> {
    await this.redis.del(entryKey(id));
  }

  async read(): Promise<Entry[]> {
    const ids = await this.redis.smembers(IDS);
    const texts = ids.length > 0 ? await this.redis.mget(ids.map(entryKey)) : [];
    const gone = ids.filter((_, index) => texts[index] === null);
    if (gone.length > 0) await this.redis.srem(IDS, gone);
    return texts.flatMap((text) => entryData.safeParse(JSON.parse(text ?? "null")).data ?? []);
  }
}
