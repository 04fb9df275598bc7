/** Groups items by key, in the order in which the keys first appear. No group is empty. */
export function groupToMap<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [T, ...T[]][] {
  return [...groupToMap(items, keyOf).values()];
}

/** Returns the map's value for the key, after creating it if there was none. */
export function getOrCreate<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: () => V,
): V {
  const value = cache.get(key) ?? create();
  cache.set(key, value);
  return value;
}

/** Returns the integers from 0 to `length - 1`. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** Pairs the items of two lists in order, as far as the shorter one goes. */
export function zip<A, B>(first: readonly A[], second: readonly B[]): [A, B][] {
  return second.slice(0, first.length).map((item, i) => [first[i] as A, item]);
}
