import type { Random } from "../support/random.js";
import type { ModelError } from "./model.js";

export interface RetryPolicy {
  readonly firstDelaySeconds: number;
  /** How long a model may go without replying before it counts as an outage. */
  readonly patienceSeconds: number;
}

export interface FailureHistory {
  readonly failures: number;
  /** How many of them concerned this request alone. */
  readonly isolatedFailures?: number;
  /** Time since this call first failed or any call to the model succeeded, whichever is later. */
  readonly silentMs: number;
  readonly everAnswered: boolean;
}

const MIN_TRIES = 3;
const MAX_TRIES = 30;
const MAX_BACKOFF_FACTOR = 30;
/** Multiplies the patience when throttled, since rate limits are counted by the minute. */
const THROTTLED_PATIENCE = 3;

/** Returns the milliseconds to wait before the next try, or undefined to give up. */
export function nextRetryDelay(
  error: ModelError,
  { failures, isolatedFailures = 0, silentMs, everAnswered }: FailureHistory,
  { firstDelaySeconds, patienceSeconds }: RetryPolicy,
  random: Random,
): number | undefined {
  const patienceMs = 1000 * patienceSeconds * (error.kind === "throttled" ? THROTTLED_PATIENCE : 1);
  const wrongAddress = error.kind === "unreachable" && !everAnswered;
  const hint = error.retryAfterMs ?? 0;
  if (!error.retryable || failures >= MAX_TRIES || hint > patienceMs) return undefined;
  if (error.isIsolated && isolatedFailures >= MIN_TRIES) return undefined;
  if (failures >= MIN_TRIES && !error.isIsolated && (wrongAddress || silentMs >= patienceMs))
    return undefined;

  const backoff = 1000 * firstDelaySeconds * Math.min(2 ** (failures - 1), MAX_BACKOFF_FACTOR);
  // The server's hint gets jitter too, or all waiting calls would retry at once.
  return Math.max(backoff * (0.5 + random() / 2), hint * (1 + random() / 5));
}
