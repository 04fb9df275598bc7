import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../concepts/input-error.js";
import { randomStream } from "../../concepts/random.js";
import { type Model, type ModelRequest, type Reply, replySchema } from "./model.js";
import { ModelError } from "./model-error.js";
import { nextDelay, type RetryPolicy } from "./retry-policy.js";
import { Slots } from "./slots.js";

export interface CallerOptions extends RetryPolicy {
  /** A number, or slots that are shared with other callers. */
  readonly concurrency: number | Slots;
  readonly requestTimeoutSeconds: number;
  /** Once aborted, no request starts. Those in flight go on, since they are paid for. */
  readonly halt: AbortSignal;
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
export class Caller {
  private readonly slots: Slots;
  private readonly lastReplyAt = new Map<Model, number>();

  constructor(private readonly options: CallerOptions) {
    const { concurrency } = options;
    this.slots = typeof concurrency === "number" ? new Slots(concurrency) : concurrency;
  }

  /** Rejects with the last `ModelError` when it gives up, or with the reason for a halt. */
  async call(model: Model, request: ModelRequest, hooks: CallHooks): Promise<Reply> {
    const { halt } = this.options;
    let firstFailureAt: number | undefined;
    for (let failures = 1; ; failures++) {
      const result = await this.slots.use(hooks.rank, async (report) => {
        halt.throwIfAborted();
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
        const delay = nextDelay(answer, trouble, this.options, jitter);
        await hooks.failed(answer, delay !== undefined, Math.round(now - began));
        halt.throwIfAborted();
        if (delay === undefined) throw answer;
        return delay;
      });
      if (typeof result !== "number") return result;
      await sleep(result, undefined, { signal: halt }).catch(() => halt.throwIfAborted());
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
      return error instanceof ModelError ? error : new ModelError("unavailable", messageOf(error));
    } finally {
      clearTimeout(timer);
      abandon.removeEventListener("abort", end);
    }
  }
}
