import { mean, sum } from "./moments.js";
import type { Interval } from "./wilson.js";

/** The 95% t interval of a mean. It takes two values or more. */
export function tInterval(values: readonly number[]): Interval {
  const [centre, n] = [mean(values), values.length];
  const variance = sum(values.map((value) => (value - centre) ** 2)) / (n - 1);
  const half = criticalT(n - 1) * Math.sqrt(variance / n);
  return [centre - half, centre + half];
}

const known = new Map<number, number>();

/** The t for which P(|T| < t) = 0.95, by bisection. */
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
