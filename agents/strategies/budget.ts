import { rejectionEnding } from "../../models/model.js";
import type { AskModel } from "../roles/role.js";

export const OUT_OF_CALLS = "out-of-calls";

class OutOfCalls extends Error {}

/**
 * The calls that a strategy may make for one challenge. So that timing never decides who gets the
 * last of them, branches that run side by side must each make their one call at their start.
 */
export class CallBudget {
  spent = 0;
  /** Why a call was wanted and not had, if one was. */
  stop: string | undefined;

  constructor(
    private readonly inner: AskModel,
    private readonly most: number,
  ) {}

  readonly ask: AskModel = (role, messages) => {
    if (this.allow(1) === 0) return Promise.reject(new OutOfCalls());
    this.spent += 1;
    return this.inner(role, messages);
  };

  /** As many of the wanted calls as are left. */
  allow(wanted: number): number {
    if (wanted > this.most - this.spent) this.stop ??= OUT_OF_CALLS;
    return Math.min(wanted, this.most - this.spent);
  }

  /** Gives undefined if the calls ran out first, or if a request was refused when it had an answer. */
  async within<T>(work: () => Promise<T>, hasAnswer = (): boolean => true): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof OutOfCalls) return undefined;
      const refusal = hasAnswer() ? rejectionEnding(error) : undefined;
      if (refusal === undefined) throw error;
      this.stop ??= refusal;
      return undefined;
    }
  }
}

/** Like `Promise.all`, but it leaves no branch at work when it rejects. */
export async function awaitAll<T>(branches: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(branches);
  return Promise.all(branches);
}

/** Like `allOf`, but it leaves out the branches whose request was refused, unless that is all of them. */
export async function awaitAllNotRejected<T>(branches: readonly Promise<T>[]): Promise<T[]> {
  const endings = await Promise.allSettled(branches);
  const answered = branches.filter((_, i) => {
    const ending = endings[i];
    return ending?.status !== "rejected" || rejectionEnding(ending.reason) === undefined;
  });
  return Promise.all(answered.length > 0 ? answered : branches);
}
