import { type Random, shuffled } from "../../../concepts/random.js";
import { mean } from "../../../stats/moments.js";

export interface Scored {
  /** One for each test, from 0 to 1. Empty if none could be run. */
  readonly scores: readonly number[];
}

/** Candidates are given oldest first, and ties go to the older. */
export type Ranking = <T extends Scored>(
  candidates: readonly T[],
  width: number,
  random: Random,
) => T[];

export function meanScore({ scores }: Scored): number {
  return scores.length > 0 ? mean(scores) : 0;
}

/** Despite its name in the paper, simply the best by mean score. */
const tournament: Ranking = (candidates, width) =>
  candidates.toSorted((a, b) => meanScore(b) - meanScore(a)).slice(0, width);

/** Each pick is the best on one shuffled test, then among those on the next, and so on. */
const lexicase: Ranking = (candidates, width, random) => {
  const tests = Array.from(
    { length: Math.max(...candidates.map(({ scores }) => scores.length)) },
    (_, i) => i,
  );
  const chosen = new Set<(typeof candidates)[number]>();
  for (let picks = 0; picks < width; picks++) {
    const [survivor] = shuffled(random, tests).reduce(
      (left, test) => {
        const top = Math.max(...left.map(({ scores }) => scores[test] ?? 0));
        return left.filter(({ scores }) => (scores[test] ?? 0) === top);
      },
      candidates.filter((candidate) => !chosen.has(candidate)),
    );
    if (survivor) chosen.add(survivor);
  }
  return [...chosen];
};

export const RANKINGS = { tournament, lexicase };
