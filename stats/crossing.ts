/** Finds the level at which a falling pass rate crosses one half. */

export interface LevelPoint {
  readonly level: number;
  readonly rate: number;
  readonly weight: number;
}

/**
 * Returns the crossing of the straight lines between the points, which are in order of level. If the
 * rate never falls to one half it is Infinity, and if it is never above, -Infinity.
 */
export function crossingLevel(points: readonly LevelPoint[]): number {
  const rates = nonIncreasing(points);
  const index = rates.findIndex((rate) => rate <= 0.5);
  if (index < 0) return Infinity;
  const [before, after] = [points[index - 1], points[index]];
  if (before === undefined || after === undefined) return -Infinity;
  const [high = 1, low = 0] = rates.slice(index - 1);
  return before.level + ((after.level - before.level) * (high - 0.5)) / (high - low);
}

/** Isotonic regression: a rate that rises with the level is pooled with those before it. */
function nonIncreasing(points: readonly LevelPoint[]): number[] {
  const blocks: { rate: number; weight: number; length: number }[] = [];
  for (const { rate, weight } of points) {
    let block = { rate, weight, length: 1 };
    for (let last = blocks.at(-1); last && last.rate < block.rate; last = blocks.at(-1)) {
      const total = last.weight + block.weight;
      const pooled = (last.rate * last.weight + block.rate * block.weight) / total;
      block = { rate: pooled, weight: total, length: last.length + block.length };
      blocks.pop();
    }
    blocks.push(block);
  }
  return blocks.flatMap(({ rate, length }) => Array<number>(length).fill(rate));
}
