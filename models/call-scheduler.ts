/** Sends model requests, with retries, a deadline and a limit on how many are in flight. */

import { setTimeout as sleep } from "node:timers/promises";
import PQueue from "p-queue";
import { errorMessage } from "../support/errors.js";
import { randomStream } from "../support/random.js";
import { type Model, ModelError, type ModelRequest, type Reply, replySchema } from "./model.js";
import { nextRetryDelay, type RetryPolicy } from "./retry-policy.js";

export interface CallSchedulerOptions extends RetryPolicy {
  /** The most calls in flight, or a limiter shared with other schedulers. */
  readonly concurrency: number | ConcurrencyLimiter;
  readonly requestTimeoutSeconds: number;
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

/** Applies retries, deadlines and the concurrency limit to every model call of a command. */
export class CallScheduler {
  private readonly limiter: ConcurrencyLimiter;
  private readonly lastReplyAt = new Map<Model, number>();

  constructor(private readonly options: CallSchedulerOptions) {
    const { concurrency } = options;
    this.limiter =
      typeof concurrency === "number" ? new ConcurrencyLimiter(concurrency) : concurrency;
  }

  /** Calls the model with retries. Rejects with the last `ModelError`, or the abort reason. */
  async call(model: Model, request: ModelRequest, hooks: CallHooks): Promise<Reply> {
    const { stopSignal } = this.options;
    let firstFailureAt: number | undefined;
    for (let failures = 1; ; failures++) {
      const result = await this.limiter.use(hooks.rank, async (report) => {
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
        const history = { failures, silentMs, everAnswered: lastReplyAt !== undefined };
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

  /** Sends one request. The timeout covers the body, even if the model ignores its signal. */
  private async request(model: Model, request: ModelRequest): Promise<Reply | ModelError> {
    const { abandon, requestTimeoutSeconds } = this.options;
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, requestTimeoutSeconds * 1000);
    abandon.addEventListener("abort", abort);
    const timedOut = new Promise<never>((_resolve, reject) => {
      controller.signal.addEventListener("abort", () => {
        const wait = `${requestTimeoutSeconds} s (--request-timeout)`;
        reject(new ModelError("unavailable", `no reply within ${wait}`));
      });
    });
    try {
      const reply = model.complete({ ...request, signal: controller.signal });
      return replySchema.parse(await Promise.race([timedOut, reply]));
    } catch (error) {
      return error instanceof ModelError
        ? error
        : new ModelError("unavailable", errorMessage(error));
    } finally {
      clearTimeout(timer);
      abandon.removeEventListener("abort", abort);
    }
  }
}

const DECREASE_FACTOR = 0.6;

/**
 * Limits the calls in flight. Like TCP's congestion window, the limit shrinks by a factor when a
 * service throttles, and grows by one for each round of successes.
 */
export class ConcurrencyLimiter {
  private readonly queue: PQueue;
  private window: number;
  private decreases = 0;

  constructor(private readonly maxLimit: number) {
    this.window = maxLimit;
    this.queue = new PQueue({ concurrency: maxLimit });
  }

  get limit(): number {
    return this.queue.concurrency;
  }

  /** Runs `work` in a slot, lowest `rank` first. `work` reports its result to adjust the limit. */
  use<T>(
    rank: number,
    work: (report: { throttled(): void; succeeded(): void }) => Promise<T>,
  ): Promise<T> {
    const task = (): Promise<T> => {
      const decreasesAtStart = this.decreases;
      return work({
        throttled: () => {
          // Calls that started before the last decrease say nothing about the new limit.
          if (decreasesAtStart !== this.decreases) return;
          this.decreases += 1;
          this.resize(this.window * DECREASE_FACTOR);
        },
        succeeded: () => this.resize(this.window + 1 / Math.floor(this.window)),
      });
    };
    return this.queue.add(task, { priority: -rank });
  }

  private resize(window: number): void {
    this.window = Math.min(this.maxLimit, Math.max(1, window));
    this.queue.concurrency = Math.floor(this.window);
  }
}
