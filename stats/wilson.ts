export type Interval = readonly [low: number, high: number];

export const Z_95 = 1.959964;

/** Wilson's 95% interval for a rate. */
export function wilsonInterval(successes: number, n: number): Interval {
  const rate = successes / n;
  const shrink = Z_95 ** 2 / n;
  const half = Z_95 * Math.sqrt((rate * (1 - rate)) / n + shrink / (4 * n));
  const bound = (offset: number): number => (rate + shrink / 2 + offset) / (1 + shrink);
  return [Math.max(0, bound(-half)), Math.min(1, bound(half))];
}
