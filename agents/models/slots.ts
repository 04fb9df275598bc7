import PQueue from "p-queue";

const FALL = 0.6;

/**
 * Limits the calls in flight. The limit falls by a factor when a service throttles, and climbs
 * back by one for each round of successes, as TCP's window does.
 */
export class Slots {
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
