/** Tells whether one challenge is another retold. */

import { getOrCreate } from "../support/collections.js";
import { canonicalName } from "../support/names.js";
import type { Challenge } from "./challenge.js";

export type ChallengeText = Pick<Challenge, "title" | "statement">;

/** Two statements are alike from this share of their pairs of neighbouring words. */
const ALIKE = 0.6;
/** A pair is common wording if at least this many statements, and this share of them, have it. */
const COMMON = { statements: 3, share: 0.3 };

const wordPairs = new WeakMap<ChallengeText, ReadonlySet<string>>();

/**
 * Returns the first of `others` that has the same title, or nearly the same statement by the Jaccard
 * index of their word pairs. Wording that much of the bank has, such as a preamble, does not count.
 */
export function findNearDuplicate<T extends ChallengeText>(
  challenge: ChallengeText,
  others: readonly T[],
): T | undefined {
  const counts = new Map<string, number>();
  for (const other of others)
    for (const pair of wordPairsOf(other)) counts.set(pair, (counts.get(pair) ?? 0) + 1);
  const commonFrom = Math.max(COMMON.statements, COMMON.share * others.length);
  const ownPairsOf = (each: ChallengeText): string[] =>
    [...wordPairsOf(each)].filter((pair) => (counts.get(pair) ?? 0) < commonFrom);

  const own = new Set(ownPairsOf(challenge));
  return others.find((other) => {
    const theirs = ownPairsOf(other);
    const shared = theirs.filter((pair) => own.has(pair)).length;
    return (
      shared >= ALIKE * (own.size + theirs.length - shared) ||
      canonicalName(other.title) === canonicalName(challenge.title)
    );
  });
}

/** All numbers count as one word, since other limits do not make another problem. */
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
