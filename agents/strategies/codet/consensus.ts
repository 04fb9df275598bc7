/** Solutions that pass the same assertions agree, and the best group is the answer. */

import { groupBy } from "../../../stats/group-by.js";

export const WEIGHTS = {
  sqrt: Math.sqrt,
  linear: (size: number): number => size,
  log: Math.log1p,
};

export interface Tier {
  readonly score: number;
  /** By their place among the samples, the earliest first. */
  readonly members: readonly number[];
}

/**
 * A row is one solution's passes. A group scores weight(solutions) × assertions passed, and groups
 * with equal scores are one tier. The best comes first; solutions that pass nothing are in none.
 */
export function tiersOf(
  rows: readonly (readonly boolean[])[],
  weight: (size: number) => number,
): Tier[] {
  const passing = rows.flatMap((row, index) => (row.includes(true) ? { row, index } : []));
  const scored = groupBy(passing, ({ row }) => row.map(Number).join("")).flatMap((group) => {
    const score = weight(group.length) * group[0].row.filter(Boolean).length;
    return group.map(({ index }) => ({ index, score }));
  });
  return groupBy(scored, ({ score }) => score.toFixed(9))
    .map((tier) => ({
      score: tier[0].score,
      members: tier.map(({ index }) => index).sort((a, b) => a - b),
    }))
    .sort((a, b) => b.score - a.score);
}

/** 1 − ∏(1 − cᵢ/sᵢ)^pᵢ, where the k picks go one to each tier in turn, and wrap round. */
export function rankedPassAtK(
  tiers: readonly Tier[],
  right: readonly boolean[],
  k: number,
): number {
  const allWrong = tiers.reduce((product, { members }, i) => {
    const picks = Math.floor(k / tiers.length) + Number(i < k % tiers.length);
    return product * (1 - members.filter((index) => right[index]).length / members.length) ** picks;
  }, 1);
  return 1 - allWrong;
}
