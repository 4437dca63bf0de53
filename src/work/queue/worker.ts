import { type Job, Queue, WaitingError, Worker } from "bullmq";
import { InputError, quote } from "../../basics/errors.ts";
import { LocalExecutor } from "../local.ts";
import type { Task } from "../task.ts";
import { BUILD, orderData, pack, QUEUE_NAME, type Receipt, reach, unpack } from "./protocol.ts";

export interface ServeOptions {
  readonly url: string;
  readonly workers: number;
  /** The only work that a message can ask for. */
  readonly tasks: readonly Task[];
  /** Ends the service. Units under way go back to the queue. */
  readonly signal: AbortSignal;
  readonly onNotice?: (message: string) => void;
}

/** A killed worker's units are offered again after about 15 s. Each may be orphaned this often. */
const RECOVERY = { lockDuration: 10_000, stalledInterval: 5000, maxStalledCount: 10 };

/** Serves units from a queue until the signal aborts. Always ends by throwing the reason for stopping. */
export async function serve({ url, workers, tasks, signal, onNotice }: ServeOptions): Promise<never> {
  const { name, connection } = await reach(url);
  const executor = new LocalExecutor(workers);
  const queue = new Queue(QUEUE_NAME, { connection }).on("error", () => {});
  const stopping = new AbortController();
  signal.addEventListener("abort", () => stopping.abort(signal.reason));

  async function run(job: Job<unknown>): Promise<Receipt> {
    const order = orderData.parse(job.data);
    const task = tasks.find((known) => known.name === order.task);
    if (!task) throw new Error(`there is no task ${quote(order.task)}`);
    const unit = { task, input: task.input.parse(unpack(order.input)), label: "the unit", key: order.key };

    const unwanted = new AbortController();
    const drop = (): void => unwanted.abort();
    const poll = setInterval(async () => {
      const current = await queue.getJob(job.id ?? "").catch(() => job);
      if (!current || current.data.cancelled) drop();
    }, 1000);
    stopping.signal.addEventListener("abort", drop);
    try {
      return { build: BUILD, key: order.key, output: pack(await executor.execute(unit, unwanted.signal)) };
    } catch (error) {
      if (!unwanted.signal.aborted) throw error;
      return { build: BUILD, key: order.key, output: null };
    } finally {
      clearInterval(poll);
      stopping.signal.removeEventListener("abort", drop);
    }
  }

  async function take(job: Job<unknown>, token?: string): Promise<Receipt> {
    const { build } = Object(job.data);
    if (typeof build === "string" && build !== BUILD) {
      stopping.abort(
        new InputError(`refused: this worker is version ${BUILD}, and the search needs ${quote(build)}`),
      );
    }
    if (!stopping.signal.aborted) return run(job);
    await job.moveToWait(token);
    throw new WaitingError();
  }

  const worker = new Worker(QUEUE_NAME, take, { connection, concurrency: workers, ...RECOVERY });
  worker
    .on("error", () => {})
    .on("failed", (_, error) => onNotice?.(`a unit failed: ${error.message.replace(/\s+/g, " ")}`));
  onNotice?.(`serving ${name} with ${workers} at a time, as version ${BUILD}`);

  if (!signal.aborted) await new Promise((resolve) => stopping.signal.addEventListener("abort", resolve));
  await Promise.race([worker.close(), new Promise((resolve) => setTimeout(resolve, 3000).unref())]);
  await Promise.all([executor.close(), queue.disconnect()]);
  throw stopping.signal.reason ?? signal.reason;
}
