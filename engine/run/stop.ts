/** Why and how a run stops early. */

import { setMaxListeners } from "node:events";
import type { ModelError, ModelErrorKind } from "../../models/model.js";

export type StopReason =
  | "interrupted"
  | "max-cost"
  | "max-calls"
  | "quota"
  | "key"
  | "rejected"
  | "outage"
  | "errors"
  | "disk"
  | "workers"
  /** The journal does not match the search that these settings produce. */
  | "diverged";

/** Thrown into work in progress when a run stops early. That work records no outcome. */
export class RunStopped extends Error {
  override readonly name = "RunStopped";

  constructor(
    readonly reason: StopReason,
    message: string,
  ) {
    super(message);
  }
}

/** Stops all the runs of a command. Only the first stop reason is kept. */
export class StopController {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;

  constructor() {
    setMaxListeners(0, this.signal);
  }

  get cause(): RunStopped | undefined {
    return this.signal.reason as RunStopped | undefined;
  }

  stop(reason: StopReason, message: string): RunStopped {
    this.controller.abort(new RunStopped(reason, message));
    return this.signal.reason as RunStopped;
  }

  /** Awaits `work`, but rejects as soon as the run stops. Use it for work that is free to redo. */
  async unlessStopped<T>(work: () => Promise<T>): Promise<T> {
    this.signal.throwIfAborted();
    let onAbort = (): void => undefined;
    const stopped = new Promise<never>((_resolve, reject) => {
      onAbort = () => reject(this.signal.reason as RunStopped);
    });
    this.signal.addEventListener("abort", onAbort);
    try {
      return await Promise.race([stopped, work()]);
    } finally {
      this.signal.removeEventListener("abort", onAbort);
    }
  }
}

const OUTAGE_HINT = "If one call alone keeps failing, --skip-failing-calls passes over it.";
const STOP_BY_ERROR: Record<Exclude<ModelErrorKind, "too-long">, [StopReason, string, string]> = {
  quota: [
    "quota",
    "has no quota left",
    "Add credit, raise the limit, or wait for the quota to renew.",
  ],
  key: ["key", "did not accept the key", "Correct it, or name its variable with --api-key-env."],
  "unknown-model": [
    "rejected",
    "was not found",
    "Check the model's name and the base URL. Until a model has replied, resume can correct its name.",
  ],
  rejected: [
    "rejected",
    "rejected the request",
    "Check the model's settings, such as --max-tokens. Until it has replied, resume can change them.",
  ],
  throttled: ["outage", "keeps throttling", "Wait, or lower --concurrency."],
  unreachable: ["outage", "cannot be reached", "Check that its server runs, and the base URL."],
  unavailable: ["outage", "keeps failing", `Wait for the service. ${OUTAGE_HINT}`],
};

/** Stops the run, unless the failure concerns one request and so only fails its evaluation. */
export function stopOnModelError(
  stopper: StopController,
  model: string,
  error: ModelError,
  { hasAnswered, skipFailingCalls }: { hasAnswered: boolean; skipFailingCalls: boolean },
): void {
  if (error.kind === "too-long" || error.isIsolated) return;
  if (hasAnswered && (error.kind === "rejected" || (error.retryable && skipFailingCalls))) return;
  stopper.stop(STOP_BY_ERROR[error.kind][0], describeModelError(model, error));
}

/** Says what failed, and what to do about it. */
export function describeModelError(model: string, { kind, message }: ModelError): string {
  if (kind === "too-long") return `${model} has too little room (${message}).`;
  const [, what, remedy] = STOP_BY_ERROR[kind];
  return `${model} ${what} (${message}). ${remedy}`;
}

const MAX_ERROR_STREAK = 8;

/**
 * Treats many consecutive errors as an outage. An `error` outcome is held back until another
 * evaluation ends without an error, or none is still running. If the streak reaches the limit
 * first, the run stops with the held outcomes unrecorded, so that a resume retries them.
 */
export class ErrorStreakGuard {
  private streak = 0;
  private inFlight = 0;
  private held: (() => void)[] = [];

  constructor(private readonly stopper: StopController) {}

  began(): void {
    this.inFlight += 1;
  }

  /** Resolves when the outcome may be recorded. */
  async ended(error: string | undefined): Promise<void> {
    this.inFlight -= 1;
    this.streak = error === undefined ? 0 : this.streak + 1;
    if (this.streak >= MAX_ERROR_STREAK) {
      throw this.stopper.stop(
        "errors",
        `${this.streak} evaluations in a row ended in an error. The last: ${error ?? ""}\n` +
          "Fix the cause, or skip such calls with --skip-failing-calls.",
      );
    }
    if (error !== undefined && this.inFlight > 0) {
      return this.stopper.unlessStopped(() => new Promise((release) => this.held.push(release)));
    }
    for (const release of this.held.splice(0)) release();
  }
}
