import { defaultWorkers } from "./session.ts";

/** `items.map(work)` with a few calls under way at a time, started in order. For work that waits on a solver. */
export async function mapInParallel<In, Out>(
  items: readonly In[],
  workers: number | undefined,
  work: (item: In) => Promise<Out>,
): Promise<Out[]> {
  const results: Out[] = [];
  const queue = items.entries();
  const lanes = Array.from({ length: workers ?? defaultWorkers() }, async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  });
  for (const lane of await Promise.allSettled(lanes)) if (lane.status === "rejected") throw lane.reason;
  return results;
}
