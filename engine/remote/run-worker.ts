/** Runs a worker, from connecting to the queue until it is told to stop. */

import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { ConcurrencyLimiter } from "../../models/concurrency-limiter.js";
import { type EvaluationJob, QUEUE_NAME } from "./protocol.js";
import { connectRedis } from "./redis.js";
import { RpcChannel, TICK_MS } from "./rpc-channel.js";
import { TICKS_BEFORE_A_WARNING } from "./worker-pool.js";
import { Semaphore, WORKER_NAME, WorkerSession } from "./worker-session.js";

/** Extra open evaluations, so that a call is ready while another evaluation uses the sandbox. */
const SPARE_EVALUATIONS = 1;
/** How long a job stays locked to a worker that died before claiming it. */
const LOCK_MS = 5000;

export interface WorkerOptions {
  readonly redis: string;
  readonly concurrency: number;
  readonly python?: string;
  /** Stops the worker, which waits `graceSeconds` for in-flight replies and returns its work. */
  readonly signal: AbortSignal;
  readonly graceSeconds: number;
  readonly log: (message: string) => void;
}

/** Runs until `signal` aborts, and resolves to the number of evaluations finished. */
export async function runWorker({
  redis,
  concurrency,
  python,
  signal,
  graceSeconds,
  log,
}: WorkerOptions): Promise<number> {
  const connection = await connectRedis(redis);
  const abandon = new AbortController();
  setMaxListeners(0, abandon.signal);
  const channel: RpcChannel = new RpcChannel(connection, {
    activeJobIds: () => [...session.activeJobIds],
    onTick() {
      if (channel.failedTicks === TICKS_BEFORE_A_WARNING)
        log(`Redis at ${connection.address} cannot be reached. Waiting for it.`);
    },
  });
  const session = new WorkerSession(channel, new Semaphore(concurrency + SPARE_EVALUATIONS), {
    slots: new ConcurrencyLimiter(concurrency),
    abandon: abandon.signal,
    warn: log,
    python,
  });
  await channel.open();
  const queue = new connection.bullMq.Worker<EvaluationJob>(
    QUEUE_NAME,
    ({ data }) => session.handleJob(data),
    {
      connection: connection.blockingClient(),
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS,
      runRetryDelay: TICK_MS,
    },
  );
  // Queue errors are outages, which `onTick` reports, or lost jobs, which are offered again.
  queue.on("error", () => undefined);
  await queue.waitUntilReady();
  log(
    `The worker ${WORKER_NAME} is ready at ${connection.address}, for ${concurrency} calls at a time.`,
  );

  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
  const ended = session.end();
  await Promise.race([ended, sleep(1000 * graceSeconds, 0, { ref: false })]);
  abandon.abort();
  await channel.close();
  await ended;
  await Promise.race([queue.close(true), sleep(TICK_MS)]);
  connection.close();
  return session.finished;
}
