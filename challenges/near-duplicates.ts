/** Tells whether one challenge is another retold. */

import { getOrCreate } from "../support/collections.js";
import { canonicalName } from "../support/names.js";
import type { Challenge } from "./challenge.js";

export type ChallengeText = Pick<Challenge, "title" | "statement">;

/** Two statements are alike from this share of their pairs of neighbouring words. */
const ALIKE = 0.6;

const wordPairs = new WeakMap<ChallengeText, ReadonlySet<string>>();

/** Returns the first of `others` that has the same title, or nearly the same statement. */
export function findNearDuplicate<T extends ChallengeText>(
  challenge: ChallengeText,
  others: readonly T[],
): T | undefined {
  const title = canonicalName(challenge.title);
  return others.find(
    (other) => canonicalName(other.title) === title || similarity(challenge, other) >= ALIKE,
  );
}

/** Returns the Jaccard index of the statements' word pairs. All numbers count as one word. */
export function similarity(a: ChallengeText, b: ChallengeText): number {
  const [first, second] = [wordPairsOf(a), wordPairsOf(b)];
  const shared = [...first].filter((pair) => second.has(pair)).length;
  return shared / (first.size + second.size - shared || 1);
}

function wordPairsOf(challenge: ChallengeText): ReadonlySet<string> {
  return getOrCreate(wordPairs, challenge, () => {
    const words =
      challenge.statement
        .toLowerCase()
        .replace(/\d[\d,.]*/g, "0")
        .match(/[\p{L}0]+/gu) ?? [];
    return new Set(words.slice(1).map((word, i) => `${words[i] ?? ""} ${word}`));
  });
}
