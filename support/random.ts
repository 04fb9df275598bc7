import seedrandom from "seedrandom";

/** Draws uniformly from [0, 1). */
export type Random = () => number;

/** Returns a generator seeded only by `path`, such as (seed, "select", evaluation number). */
export function randomStream(...path: readonly (string | number)[]): Random {
  return seedrandom(JSON.stringify(path));
}

/** Returns an integer from `low` to `high`, inclusive. */
export function randomInteger(random: Random, low: number, high: number): number {
  return low + Math.floor(random() * (high - low + 1));
}

export function pickRandom<T>(random: Random, items: readonly T[]): T {
  if (items.length === 0) throw new RangeError("Cannot pick from an empty list.");
  return items[randomInteger(random, 0, items.length - 1)] as T;
}

export function pickWeighted<T>(
  random: Random,
  items: readonly T[],
  weight: (item: T) => number,
): T {
  let remaining = random() * items.reduce((sum, item) => sum + weight(item), 0);
  return items.find((item) => (remaining -= weight(item)) < 0) ?? pickRandom(random, items);
}

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
