import PQueue from "p-queue";

export interface SlotReport {
  throttled(): void;
  succeeded(): void;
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
  use<T>(rank: number, work: (report: SlotReport) => Promise<T>): Promise<T> {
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
