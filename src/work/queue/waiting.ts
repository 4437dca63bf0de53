import { setTimeout as sleep } from "node:timers/promises";

/** Waits for work that is only good manners, and that a dead server could hold up for ever. */
export async function briefly(milliseconds: number, work: readonly Promise<unknown>[]): Promise<void> {
  await Promise.race([Promise.allSettled(work), sleep(milliseconds, undefined, { ref: false })]);
}

/** Runs `work` with a controller that also aborts when one of the signals does. */
export async function withSignals<T>(
  signals: readonly AbortSignal[],
  work: (controller: AbortController) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const follow = (): void => {
    for (const { aborted, reason } of signals) if (aborted) controller.abort(reason);
  };
  for (const signal of signals) signal.addEventListener("abort", follow);
  follow();
  try {
    return await work(controller);
  } finally {
    for (const signal of signals) signal.removeEventListener("abort", follow);
  }
}

/** Resolves when the signal aborts. */
export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener("abort", () => resolve(), { once: true });
  });
}
