/** Synchronises rival runs: evaluations with the same number exchange posts, round by round. */

import { getOrCreate } from "../../support/collections.js";

/** One evaluation's connection to the matching evaluations of rival runs. */
export interface RivalChannel {
  readonly hasRivals: boolean;
  /** Posts a value and resolves to the rivals' posts for the round, with null for any that left. */
  post(round: number, value: unknown): Promise<unknown[]>;
  /** Leaves, and resolves once all rivals have left, having journalled the posts they needed. */
  leave(): Promise<unknown>;
}

export const NO_RIVALS: RivalChannel = {
  hasRivals: false,
  post: () => Promise.resolve([]),
  leave: () => Promise.resolve(),
};

class Deferred {
  resolve: (value: unknown) => void = () => undefined;
  readonly promise = new Promise((resolve) => (this.resolve = resolve));
}

class Participant {
  readonly left = new Deferred();
  private readonly posts: Deferred[] = [];

  round(index: number): Deferred {
    return (this.posts[index] ??= new Deferred());
  }
}

export class RivalBarrier {
  private readonly byEvaluation = new Map<number, Participant[]>();

  /** `size` is the number of runs. Each must call `seat` for every evaluation, if only to leave. */
  constructor(private readonly size: number) {}

  channelFor(run: number, evaluation: number): RivalChannel {
    const participants = getOrCreate(this.byEvaluation, evaluation, () =>
      Array.from({ length: this.size }, () => new Participant()),
    );
    const [self, others] = [participants[run], participants.toSpliced(run, 1)];
    return {
      hasRivals: true,
      post(round, value) {
        self?.round(round).resolve(value);
        return Promise.all(
          others.map((other) => Promise.race([other.round(round).promise, other.left.promise])),
        );
      },
      leave: async () => {
        self?.left.resolve(null);
        await Promise.all(others.map(({ left }) => left.promise));
        this.byEvaluation.delete(evaluation);
      },
    };
  }
}
