/**
 * How many re-evaluations in a row have moved a value by less than Δ. A first evaluation resets
 * the count: otherwise five early failures, each from 0 to 0, would end the search.
 */
export function quietStreak(
  streak: number,
  isFirst: boolean,
  change: number,
  delta: number,
): number {
  return !isFirst && change < delta ? streak + 1 : 0;
}
