/** 1 − C(n − c, k) / C(n, k): the chance that k of n samples, c of them right, hold a right one. */
export function passAtK(n: number, correct: number, k: number): number {
  let allWrong = 1;
  for (let i = 0; i < k; i++) allWrong *= Math.max(0, n - correct - i) / (n - i);
  return 1 - allWrong;
}

/** The expected best of k of the values, drawn without replacement. */
export function expectedBestOfK(values: readonly number[], k: number): number {
  // The chance that the draw holds one of the top c, and none of the top c − 1.
  const chance = (c: number): number =>
    passAtK(values.length, c, k) - passAtK(values.length, c - 1, k);
  return values
    .toSorted((a, b) => b - a)
    .reduce((total, value, i) => total + value * chance(i + 1), 0);
}
