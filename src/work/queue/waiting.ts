import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

/** Waits for work that is only good manners, and that a dead server could hold up for ever. */
export async function briefly(milliseconds: number, work: readonly Promise<unknown>[]): Promise<void> {
  await Promise.race([Promise.allSettled(work), sleep(milliseconds, undefined, { ref: false })]);
}

/** Resolves when the signal aborts. Node's `util.aborted` listens weakly, and may be collected first. */
export async function aborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}
