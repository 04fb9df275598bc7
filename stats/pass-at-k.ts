/** 1 − C(n − c, k) / C(n, k): the chance that k of n samples, c of them right, hold a right one. */
export function passAtK(n: number, correct: number, k: number): number {
  let allWrong = 1;
  for (let i = 0; i < k; i++) allWrong *= Math.max(0, n - correct - i) / (n - i);
  return 1 - allWrong;
}
