import type { IntervalEstimate } from "./intervals.js";
import { mean } from "./moments.js";

/** Standard normal draws from uniform ones, by Box and Muller's method. */
export function normalSampler(uniform: () => number): () => number {
  return () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** The mean of posterior draws, and their central 95%. */
export function estimateFromDraws(draws: readonly number[]): IntervalEstimate {
  const sorted = draws.toSorted((a, b) => a - b);
  const quantile = (share: number): number =>
    sorted[Math.round(share * (sorted.length - 1))] ?? NaN;
  return { value: mean(draws), interval: [quantile(0.025), quantile(0.975)] };
}

/** b − a, for independent quantities. Half a turn parts draws that were made from the same numbers. */
export function differenceOfDraws(a: readonly number[], b: readonly number[]): IntervalEstimate {
  return estimateFromDraws(
    a.map((value, i) => (b[(i + (b.length >> 1)) % b.length] ?? NaN) - value),
  );
}
