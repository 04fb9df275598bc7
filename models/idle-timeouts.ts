/** Times out requests that go silent, but not those that are waiting in a working server's queue. */

export interface IdleTimeout {
  readonly hasContent: boolean;
  readonly onContent: () => void;
  onReply(): void;
  clear(): void;
}

interface Waiting {
  readonly timer: NodeJS.Timeout;
  /** The replies that other requests have had since this one was sent. */
  replies: number;
}

/**
 * Until a request gets content of its own, progress on the others restarts its wait. That ends once
 * twice as many replies have come as could have been ahead of it, since it has then been lost.
 */
export class IdleTimeouts {
  private readonly waiting = new Set<Waiting>();
  private open = 0;
  private mostOpen = 0;

  start(ms: number, onTimeout: () => void): IdleTimeout {
    this.mostOpen = Math.max(this.mostOpen, ++this.open);
    const own = { timer: setTimeout(onTimeout, ms), replies: 0 };
    this.waiting.add(own);
    let isOpen = true;
    const timeout = {
      hasContent: false,
      onContent: (): void => {
        if (!isOpen) return;
        timeout.hasContent = true;
        this.waiting.delete(own);
        own.timer.refresh();
        this.renewWaiting(0);
      },
      onReply: (): void => this.renewWaiting(1),
      clear: (): void => {
        isOpen = false;
        this.open -= 1;
        this.waiting.delete(own);
        clearTimeout(own.timer);
      },
    };
    return timeout;
  }

  private renewWaiting(replies: number): void {
    for (const each of this.waiting) {
      each.replies += replies;
      if (each.replies <= 2 * this.mostOpen) each.timer.refresh();
    }
  }
}
