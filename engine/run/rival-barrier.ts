/** Where the runs of rivals meet: evaluations of one number exchange posts, round by round. */

import { getOrCreate } from "../../support/collections.js";

/** One evaluation's place among its rivals'. */
export interface RivalChannel {
  readonly hasRivals: boolean;
  /** Resolves to the others' posts of the round, with null for one that has left. */
  post(round: number, value: unknown): Promise<unknown[]>;
  /** Resolves when all have left, and so have journalled every post that they waited for. */
  leave(): Promise<unknown>;
}

export const NO_RIVALS: RivalChannel = {
  hasRivals: false,
  post: () => Promise.resolve([]),
  leave: () => Promise.resolve(),
};

class Deferred {
  fill: (value: unknown) => void = () => undefined;
  readonly filled = new Promise((resolve) => (this.fill = resolve));
}

class Participant {
  readonly gone = new Deferred();
  private readonly posts: Deferred[] = [];

  round(index: number): Deferred {
    return (this.posts[index] ??= new Deferred());
  }
}

export class RivalBarrier {
  private readonly tables = new Map<number, Participant[]>();

  /** `size` runs take part. Each must take its seat in every evaluation, if only to leave it. */
  constructor(private readonly size: number) {}

  seat(run: number, evaluation: number): RivalChannel {
    const parties = getOrCreate(this.tables, evaluation, () =>
      Array.from({ length: this.size }, () => new Participant()),
    );
    const [own, others] = [parties[run], parties.toSpliced(run, 1)];
    return {
      hasRivals: true,
      post(round, value) {
        own?.round(round).fill(value);
        return Promise.all(
          others.map((other) => Promise.race([other.round(round).filled, other.gone.filled])),
        );
      },
      leave: async () => {
        own?.gone.fill(null);
        await Promise.all(others.map(({ gone }) => gone.filled));
        this.tables.delete(evaluation);
      },
    };
  }
}
