import type { IntervalEstimate } from "./intervals.js";
import { mean } from "./moments.js";

/** Returns a standard normal sampler built on a uniform one (the Box–Muller transform). */
export function normalSampler(uniform: () => number): () => number {
  return () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Returns the mean of posterior draws and their central 95% interval. */
export function estimateFromDraws(draws: readonly number[]): IntervalEstimate {
  const sorted = draws.toSorted((a, b) => a - b);
  const quantile = (q: number): number => sorted[Math.round(q * (sorted.length - 1))] ?? NaN;
  return { value: mean(draws), interval: [quantile(0.025), quantile(0.975)] };
}

/**
 * Estimates b − a for independent quantities. Indices into `b` are shifted by half its length, so
 * that draws made from the same random numbers are not paired.
 */
export function differenceOfDraws(a: readonly number[], b: readonly number[]): IntervalEstimate {
  return estimateFromDraws(
    a.map((value, i) => (b[(i + (b.length >> 1)) % b.length] ?? NaN) - value),
  );
}
