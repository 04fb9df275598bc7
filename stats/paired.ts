import type { Measure } from "./draws.js";
import { mean, sum } from "./moments.js";
import { Z_95 } from "./wilson.js";

/**
 * The mean of paired differences between rates. The interval is Agresti and Min's: half a pair is
 * added to each of the four kinds, which keeps it honest when few pairs differ.
 */
export function pairedDifference(differences: readonly number[]): Measure {
  const n = differences.length + 2;
  const centre = sum(differences) / n;
  const variance = (sum(differences.map((d) => d ** 2)) + 1) / n - centre ** 2;
  const half = Z_95 * Math.sqrt(variance / n);
  return {
    value: mean(differences),
    interval: [Math.max(-1, centre - half), Math.min(1, centre + half)],
  };
}
