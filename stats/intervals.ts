/** 95% intervals for a rate, a mean and a paired difference. */

import { mean, sum } from "./moments.js";

export type Interval = readonly [low: number, high: number];

/** A value with its 95% interval. */
export interface IntervalEstimate {
  readonly value: number;
  readonly interval: Interval;
}

export const Z_95 = 1.959964;

/** Returns the 95% Wilson score interval for a rate. */
export function wilsonInterval(successes: number, n: number): Interval {
  const rate = successes / n;
  const shrink = Z_95 ** 2 / n;
  const half = Z_95 * Math.sqrt((rate * (1 - rate)) / n + shrink / (4 * n));
  const bound = (offset: number): number => (rate + shrink / 2 + offset) / (1 + shrink);
  return [Math.max(0, bound(-half)), Math.min(1, bound(half))];
}

/** Returns the 95% t interval for a mean. Needs at least two values. */
export function tInterval(values: readonly number[]): Interval {
  const [centre, n] = [mean(values), values.length];
  const variance = sum(values.map((value) => (value - centre) ** 2)) / (n - 1);
  const half = criticalT(n - 1) * Math.sqrt(variance / n);
  return [centre - half, centre + half];
}

const tCache = new Map<number, number>();

/**
 * Returns the t for which P(|T| < t) = 0.95, by bisection. The maintained library for this, from
 * stdlib, installs 245 packages and 27 MB, which is too much for one function.
 */
function criticalT(df: number): number {
  let [low, high] = [0, tCache.get(df) ?? 16];
  while (!tCache.has(df) && high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, df) < 0.95) low = middle;
    else high = middle;
  }
  tCache.set(df, high);
  return high;
}

/** Returns P(|T| < t). For integer degrees of freedom ν this is a finite series in atan(t/√ν). */
function centralProbability(t: number, df: number): number {
  const theta = Math.atan(t / Math.sqrt(df));
  const odd = df % 2;
  let [series, term] = [0, Math.cos(theta) ** odd];
  for (let power = odd; power <= df - 2; power += 2) {
    series += term;
    term *= (Math.cos(theta) ** 2 * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (theta + Math.sin(theta) * series) : Math.sin(theta) * series;
}

/**
 * Returns the mean of paired differences between rates, with the Agresti–Min interval. Adding half
 * a pair to each cell of the 2×2 table preserves coverage when few pairs differ.
 */
export function pairedDifference(differences: readonly number[]): IntervalEstimate {
  const n = differences.length + 2;
  const centre = sum(differences) / n;
  const variance = (sum(differences.map((d) => d ** 2)) + 1) / n - centre ** 2;
  const half = Z_95 * Math.sqrt(variance / n);
  return {
    value: mean(differences),
    interval: [Math.max(-1, centre - half), Math.min(1, centre + half)],
  };
}
