/** Sends model requests, with retries, a deadline and a limit on how many are in flight. */

import { setTimeout as sleep } from "node:timers/promises";
import PQueue from "p-queue";
import { errorMessage } from "../support/errors.js";
import { randomStream } from "../support/random.js";
import { type Model, ModelError, type ModelRequest, type Reply, replySchema } from "./model.js";
import { nextRetryDelay, type RetryPolicy } from "./retry-policy.js";

export interface CallSchedulerOptions extends RetryPolicy {
  /** A number, or slots that are shared with other callers. */
  readonly concurrency: number | ConcurrencyLimiter;
  readonly requestTimeoutSeconds: number;
  /** Once aborted, no request starts. Those in flight go on, since they are paid for. */
  readonly stopper: AbortSignal;
  /** Once aborted, those in flight are dropped too. */
  readonly abandon: AbortSignal;
}

/** Each runs while the call holds its slot, so a reply is saved before the next call starts. */
export interface CallHooks {
  /** Lower goes first. */
  readonly rank: number;
  /** May throw, to refuse the request. */
  before(): void | Promise<void>;
  replied(reply: Reply, ms: number): void | Promise<void>;
  failed(error: ModelError, willRetry: boolean, ms: number): void | Promise<void>;
}

/** The one layer of retries, deadlines and concurrency, for every model of a command. */
export class CallScheduler {
  private readonly slots: ConcurrencyLimiter;
  private readonly lastReplyAt = new Map<Model, number>();

  constructor(private readonly options: CallSchedulerOptions) {
    const { concurrency } = options;
    this.slots =
      typeof concurrency === "number" ? new ConcurrencyLimiter(concurrency) : concurrency;
  }

  /** Rejects with the last `ModelError` when it gives up, or with the reason for a halt. */
  async call(model: Model, request: ModelRequest, hooks: CallHooks): Promise<Reply> {
    const { stopper } = this.options;
    let firstFailureAt: number | undefined;
    for (let failures = 1; ; failures++) {
      const result = await this.slots.use(hooks.rank, async (report) => {
        stopper.throwIfAborted();
        await hooks.before();
        const began = performance.now();
        const answer = await this.request(model, request);
        const now = performance.now();
        if (!(answer instanceof ModelError)) {
          await hooks.replied(answer, Math.round(now - began));
          this.lastReplyAt.set(model, now);
          report.succeeded();
          return answer;
        }
        if (answer.kind === "throttled") report.throttled();
        const lastReplyAt = this.lastReplyAt.get(model);
        const silentMs = now - Math.max((firstFailureAt ??= now), lastReplyAt ?? 0);
        const trouble = { failures, silentMs, everAnswered: lastReplyAt !== undefined };
        const jitter = randomStream("retry", request.seed ?? "", failures);
        const delay = nextRetryDelay(answer, trouble, this.options, jitter);
        await hooks.failed(answer, delay !== undefined, Math.round(now - began));
        stopper.throwIfAborted();
        if (delay === undefined) throw answer;
        return delay;
      });
      if (typeof result !== "number") return result;
      await sleep(result, undefined, { signal: stopper }).catch(() => stopper.throwIfAborted());
    }
  }

  /** The deadline covers the body, and holds even for a model that ignores its signal. */
  private async request(model: Model, request: ModelRequest): Promise<Reply | ModelError> {
    const { abandon, requestTimeoutSeconds } = this.options;
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const timer = setTimeout(end, requestTimeoutSeconds * 1000);
    abandon.addEventListener("abort", end);
    const ended = new Promise<never>((_resolve, reject) => {
      ending.signal.addEventListener("abort", () => {
        const wait = `${requestTimeoutSeconds} s (--request-timeout)`;
        reject(new ModelError("unavailable", `no reply within ${wait}`));
      });
    });
    try {
      const reply = model.complete({ ...request, signal: ending.signal });
      return replySchema.parse(await Promise.race([ended, reply]));
    } catch (error) {
      return error instanceof ModelError
        ? error
        : new ModelError("unavailable", errorMessage(error));
    } finally {
      clearTimeout(timer);
      abandon.removeEventListener("abort", end);
    }
  }
}

const FALL = 0.6;

/**
 * Limits the calls in flight. The limit falls by a factor when a service throttles, and climbs
 * back by one for each round of successes, as TCP's window does.
 */
export class ConcurrencyLimiter {
  private readonly queue: PQueue;
  private window: number;
  private falls = 0;

  constructor(private readonly most: number) {
    this.window = most;
    this.queue = new PQueue({ concurrency: most });
  }

  get limit(): number {
    return this.queue.concurrency;
  }

  /** Runs `work` in a slot, lowest `rank` first. It may call `throttled` or `succeeded`. */
  use<T>(
    rank: number,
    work: (report: { throttled(): void; succeeded(): void }) => Promise<T>,
  ): Promise<T> {
    const inSlot = (): Promise<T> => {
      const fallsAtStart = this.falls;
      return work({
        throttled: () => {
          // Calls that were already in flight at the last fall say nothing about the new limit.
          if (fallsAtStart !== this.falls) return;
          this.falls += 1;
          this.resize(this.window * FALL);
        },
        succeeded: () => this.resize(this.window + 1 / Math.floor(this.window)),
      });
    };
    return this.queue.add(inSlot, { priority: -rank });
  }

  private resize(window: number): void {
    this.window = Math.min(this.most, Math.max(1, window));
    this.queue.concurrency = Math.floor(this.window);
  }
}
