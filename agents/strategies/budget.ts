import type { Ask } from "../roles/role.js";

export const OUT_OF_CALLS = "out-of-calls";

class OutOfCalls extends Error {}

/**
 * The calls that a strategy may make for one challenge. So that timing never decides who gets the
 * last of them, branches that run side by side must each make their one call at their start.
 */
export class Budget {
  spent = 0;
  /** Whether a call has been wanted and not had. */
  ranOut = false;

  constructor(
    private readonly inner: Ask,
    private readonly most: number,
  ) {}

  readonly ask: Ask = (role, messages) => {
    if (this.allow(1) === 0) return Promise.reject(new OutOfCalls());
    this.spent += 1;
    return this.inner(role, messages);
  };

  /** As many of the wanted calls as are left. */
  allow(wanted: number): number {
    this.ranOut ||= wanted > this.most - this.spent;
    return Math.min(wanted, this.most - this.spent);
  }

  /** Gives undefined if the calls ran out first. */
  async within<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof OutOfCalls) return undefined;
      throw error;
    }
  }
}

/** Like `Promise.all`, but it leaves no branch at work when it rejects. */
export async function allOf<T>(branches: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(branches);
  return Promise.all(branches);
}
