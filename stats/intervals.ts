/** 95% intervals for a rate, a mean and a paired difference. */

import { mean, sum } from "./moments.js";

export type Interval = readonly [low: number, high: number];

/** A value with its 95% interval. */
export interface IntervalEstimate {
  readonly value: number;
  readonly interval: Interval;
}

export const Z_95 = 1.959964;

/** Wilson's 95% interval for a rate. */
export function wilsonInterval(successes: number, n: number): Interval {
  const rate = successes / n;
  const shrink = Z_95 ** 2 / n;
  const half = Z_95 * Math.sqrt((rate * (1 - rate)) / n + shrink / (4 * n));
  const bound = (offset: number): number => (rate + shrink / 2 + offset) / (1 + shrink);
  return [Math.max(0, bound(-half)), Math.min(1, bound(half))];
}

/** The 95% t interval of a mean. It takes two values or more. */
export function tInterval(values: readonly number[]): Interval {
  const [centre, n] = [mean(values), values.length];
  const variance = sum(values.map((value) => (value - centre) ** 2)) / (n - 1);
  const half = criticalT(n - 1) * Math.sqrt(variance / n);
  return [centre - half, centre + half];
}

const known = new Map<number, number>();

/**
 * The t for which P(|T| < t) = 0.95, by bisection. The maintained library for it, from stdlib,
 * installs 245 packages and 27 MB, which is too much for one function.
 */
function criticalT(freedom: number): number {
  let [low, high] = [0, known.get(freedom) ?? 16];
  while (!known.has(freedom) && high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (chanceWithin(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  known.set(freedom, high);
  return high;
}

/** P(|T| < t), which for whole degrees of freedom is a finite series in θ = atan(t/√ν). */
function chanceWithin(t: number, freedom: number): number {
  const theta = Math.atan(t / Math.sqrt(freedom));
  const odd = freedom % 2;
  let [series, term] = [0, Math.cos(theta) ** odd];
  for (let power = odd; power <= freedom - 2; power += 2) {
    series += term;
    term *= (Math.cos(theta) ** 2 * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (theta + Math.sin(theta) * series) : Math.sin(theta) * series;
}

/**
 * The mean of paired differences between rates. The interval is Agresti and Min's: half a pair is
 * added to each of the four kinds, which keeps it honest when few pairs differ.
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
