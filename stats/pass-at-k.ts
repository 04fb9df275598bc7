/**
 * Returns 1 − C(n − c, k) / C(n, k): the probability that k samples drawn from n, of which c are
 * correct, include a correct sample.
 */
export function passAtK(n: number, correct: number, k: number): number {
  let allWrong = 1;
  for (let i = 0; i < k; i++) allWrong *= Math.max(0, n - correct - i) / (n - i);
  return 1 - allWrong;
}

/** Returns the expected maximum of k values drawn without replacement. */
export function expectedBestOfK(values: readonly number[], k: number): number {
  // The probability that the c-th largest value is the largest one drawn.
  const chance = (c: number): number =>
    passAtK(values.length, c, k) - passAtK(values.length, c - 1, k);
  return values
    .toSorted((a, b) => b - a)
    .reduce((total, value, i) => total + value * chance(i + 1), 0);
}
