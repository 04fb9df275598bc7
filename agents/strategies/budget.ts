import { rejectionReason } from "../../models/model.js";
import type { AskModel } from "../roles/role.js";

export const OUT_OF_CALLS = "out-of-calls";

class OutOfCalls extends Error {}

/**
 * Limits a strategy's model calls for one challenge. Concurrent branches must each make a single
 * call as soon as they start, so that timing never decides which branch gets the last call.
 */
export class CallBudget {
  spent = 0;
  /** Why a call could not be made, if any could not: the budget ran out or it was rejected. */
  stop: string | undefined;

  constructor(
    private readonly inner: AskModel,
    private readonly maxCalls: number,
  ) {}

  readonly ask: AskModel = (role, messages, script) => {
    if (this.allow(1) === 0) return Promise.reject(new OutOfCalls());
    this.spent += 1;
    return this.inner(role, messages, script);
  };

  /** Returns how many of `wanted` calls the budget allows. Sets `stop` if that is not all. */
  allow(wanted: number): number {
    if (wanted > this.maxCalls - this.spent) this.stop ??= OUT_OF_CALLS;
    return Math.min(wanted, this.maxCalls - this.spent);
  }

  /**
   * Runs `work`. Returns undefined if the budget runs out, or if the provider rejects a request
   * when `hasAnswer` says that the strategy already has an answer to submit.
   */
  async runWithin<T>(
    work: () => Promise<T>,
    hasAnswer = (): boolean => true,
  ): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof OutOfCalls) return undefined;
      const rejection = hasAnswer() ? rejectionReason(error) : undefined;
      if (rejection === undefined) throw error;
      this.stop ??= rejection;
      return undefined;
    }
  }
}

/** Like `Promise.all`, but waits for every promise to settle before it rejects. */
export async function awaitAll<T>(branches: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(branches);
  return Promise.all(branches);
}

/** Like `awaitAll`, but omits branches whose request the provider rejected, unless all were. */
export async function awaitAllNotRejected<T>(branches: readonly Promise<T>[]): Promise<T[]> {
  const results = await Promise.allSettled(branches);
  const answered = branches.filter((_, i) => {
    const result = results[i];
    return result?.status !== "rejected" || rejectionReason(result.reason) === undefined;
  });
  return Promise.all(answered.length > 0 ? answered : branches);
}
