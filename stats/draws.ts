import type { IntervalEstimate } from "./intervals.js";
import { mean, variance } from "./moments.js";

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
 * Estimates b − a, where the errors of the two have the given correlation. Indices into `b` are
 * shifted by half its length, so that draws made from the same random numbers are not paired.
 */
export function differenceOfDraws(
  a: readonly number[],
  b: readonly number[],
  correlation = 0,
): IntervalEstimate {
  const differences = a.map((value, i) => (b[(i + (b.length >> 1)) % b.length] ?? NaN) - value);
  const [centre, ofA, ofB] = [mean(differences), variance(a), variance(b)];
  const scale = Math.sqrt(1 - ((2 * correlation * Math.sqrt(ofA * ofB)) / (ofA + ofB) || 0));
  return estimateFromDraws(differences.map((each) => centre + scale * (each - centre)));
}
