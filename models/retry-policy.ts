import type { Random } from "../support/random.js";
import type { ModelError } from "./model.js";

export interface RetryPolicy {
  readonly firstDelaySeconds: number;
  /** How long a model may go without any reply before that is an outage. */
  readonly patienceSeconds: number;
}

export interface FailureHistory {
  readonly failures: number;
  /** Since this call first failed, or since any call to the model last succeeded, if later. */
  readonly silentMs: number;
  readonly everAnswered: boolean;
}

const FEWEST_TRIES = 3;
const MOST_TRIES = 30;
const LONGEST_DELAY = 30;
/** Rate limits are counted by the minute, so throttling is waited out for longer than an outage. */
const THROTTLED_PATIENCE = 3;

/** How many milliseconds to wait before the next try, or undefined to give up. */
export function nextRetryDelay(
  error: ModelError,
  { failures, silentMs, everAnswered }: FailureHistory,
  { firstDelaySeconds, patienceSeconds }: RetryPolicy,
  random: Random,
): number | undefined {
  const patienceMs = 1000 * patienceSeconds * (error.kind === "throttled" ? THROTTLED_PATIENCE : 1);
  const wrongAddress = error.kind === "unreachable" && !everAnswered;
  const hint = error.retryAfterMs ?? 0;
  if (!error.retryable || failures >= MOST_TRIES || hint > patienceMs) return undefined;
  if (failures >= FEWEST_TRIES && (wrongAddress || silentMs >= patienceMs)) return undefined;

  const backoff = 1000 * firstDelaySeconds * Math.min(2 ** (failures - 1), LONGEST_DELAY);
  // After a hint too there is jitter, or every waiting call would return at once.
  return Math.max(backoff * (0.5 + random() / 2), hint * (1 + random() / 5));
}
