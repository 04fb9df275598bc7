/** Sends model requests, with retries, a deadline and a limit on how many are in flight. */

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import PQueue from "p-queue";
import { getOrCreate } from "../support/collections.js";
import { errorMessage } from "../support/errors.js";
import { randomStream } from "../support/random.js";
import { ConcurrencyLimiter, type SlotReport } from "./concurrency-limiter.js";
import { IdleTimeouts } from "./idle-timeouts.js";
import { type Model, ModelError, type ModelRequest, type Reply, replySchema } from "./model.js";
import { nextRetryDelay, type RetryPolicy } from "./retry-policy.js";

export interface CallSchedulerOptions extends RetryPolicy {
  /** The most calls in flight, or a limiter shared with other schedulers. */
  readonly concurrency: number | ConcurrencyLimiter;
  /** The longest wait for a reply's next content. */
  readonly requestTimeoutSeconds: number;
  /** Whether calls to a model's `serialServer` go one at a time. */
  readonly queueSerialServers?: boolean;
  /** Once aborted, no request starts. Requests in flight finish, since they are paid for. */
  readonly stopSignal: AbortSignal;
  /** Once aborted, requests in flight are cancelled too. */
  readonly abandon: AbortSignal;
}

/** Hooks run while the call holds its slot, so a reply is saved before the next call starts. */
export interface CallHooks {
  /** The call's priority in the queue. Lower ranks go first. */
  readonly rank: number;
  /** Runs before each request, and may throw to prevent it. */
  onStart(): void | Promise<void>;
  replied(reply: Reply, ms: number): void | Promise<void>;
  failed(error: ModelError, willRetry: boolean, ms: number): void | Promise<void>;
}

const ABORT_GRACE_MS = 100;

/** Applies retries, deadlines and the concurrency limit to every model call of a command. */
export class CallScheduler {
  private readonly limiter: ConcurrencyLimiter;
  private readonly lastReplyAt = new Map<Model, number>();

  private readonly serialQueues = new Map<string, PQueue>();
  private readonly timeouts = new IdleTimeouts();

  constructor(private readonly options: CallSchedulerOptions) {
    const { concurrency } = options;
    this.limiter =
      typeof concurrency === "number" ? new ConcurrencyLimiter(concurrency) : concurrency;
  }

  /** Calls the model with retries. Rejects with the last `ModelError`, or the abort reason. */
  async call(model: Model, request: ModelRequest, hooks: CallHooks): Promise<Reply> {
    const { stopSignal } = this.options;
    let isolatedFailures = 0;
    let firstFailureAt: number | undefined;
    for (let failures = 1; ; failures++) {
      const result = await this.inSlot(model, hooks.rank, async (report) => {
        stopSignal.throwIfAborted();
        await hooks.onStart();
        const startedAt = performance.now();
        const answer = await this.request(model, request);
        const now = performance.now();
        if (!(answer instanceof ModelError)) {
          await hooks.replied(answer, Math.round(now - startedAt));
          this.lastReplyAt.set(model, now);
          report.succeeded();
          return answer;
        }
        if (answer.kind === "throttled") report.throttled();
        const lastReplyAt = this.lastReplyAt.get(model);
        const silentMs = now - Math.max((firstFailureAt ??= now), lastReplyAt ?? 0);
        isolatedFailures += Number(answer.isIsolated);
        const history = {
          failures,
          isolatedFailures,
          silentMs,
          everAnswered: lastReplyAt !== undefined,
        };
        const jitter = randomStream("retry", request.seed ?? "", failures);
        const delay = nextRetryDelay(answer, history, this.options, jitter);
        await hooks.failed(answer, delay !== undefined, Math.round(now - startedAt));
        stopSignal.throwIfAborted();
        if (delay === undefined) throw answer;
        return delay;
      });
      if (typeof result !== "number") return result;
      await sleep(result, undefined, { signal: stopSignal }).catch(() =>
        stopSignal.throwIfAborted(),
      );
    }
  }

  /** Waits for a serial server before taking a slot, so that calls to other servers are not held up. */
  private inSlot<T>(
    { serialServer }: Model,
    rank: number,
    work: (report: SlotReport) => Promise<T>,
  ): Promise<T> {
    const use = (): Promise<T> => this.limiter.use(rank, work);
    if (serialServer === undefined || !this.options.queueSerialServers) return use();
    const queue = getOrCreate(
      this.serialQueues,
      serialServer,
      () => new PQueue({ concurrency: 1 }),
    );
    return queue.add(use, { priority: -rank });
  }

  /** Sends one request. The timeout covers the body, even if the model ignores its signal. */
  private async request(model: Model, request: ModelRequest): Promise<Reply | ModelError> {
    const { abandon, requestTimeoutSeconds } = this.options;
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timeout = this.timeouts.start(requestTimeoutSeconds * 1000, abort);
    abandon.addEventListener("abort", abort);
    const timedOut = once(controller.signal, "abort").then(() => undefined);
    try {
      const pending = model.complete({
        ...request,
        signal: controller.signal,
        onContent: timeout.onContent,
      });
      // An adapter that is aborted rejects at once, and says whether its request had been accepted.
      const settled = pending.then(
        (reply) => ({ reply }),
        (error: unknown) => ({ error }),
      );
      const result = await Promise.race([
        settled,
        timedOut.then(() => sleep(ABORT_GRACE_MS, undefined)),
      ]);
      if (result && "reply" in result) {
        timeout.onReply();
        return replySchema.parse(result.reply);
      }
      if (!controller.signal.aborted) throw result?.error;
      const { partialText, usage } = result?.error instanceof ModelError ? result.error : {};
      const what = timeout.hasContent ? "the reply stalled for" : "no reply within";
      return new ModelError(
        "unavailable",
        `${what} ${requestTimeoutSeconds} s (--request-timeout)`,
        { partialText, usage },
      );
    } catch (error) {
      return error instanceof ModelError
        ? error
        : new ModelError("unavailable", errorMessage(error));
    } finally {
      timeout.clear();
      abandon.removeEventListener("abort", abort);
    }
  }
}
