/** Significance tests and effect sizes for comparing two methods on the same challenges. */

/** Above this many discordant pairs, McNemar's test uses the normal approximation. */
const MAX_EXACT_N = 25;

/**
 * Returns McNemar's two-sided p-value. `b` and `c` count the challenges that only the first method,
 * or only the second, solved.
 */
export function mcNemarTest(b: number, c: number): number {
  const n = b + c;
  if (n > MAX_EXACT_N) return erfc(Math.max(0, Math.abs(b - c) - 1) / Math.sqrt(2 * n));
  let [tail, term] = [0, 2 ** -n];
  for (let k = 0; k <= Math.min(b, c); k++) {
    tail += term;
    term *= (n - k) / (k + 1);
  }
  return Math.min(1, 2 * tail);
}

/** Returns Holm-adjusted p-values in the input order. The adjustment is monotone in p. */
export function holmCorrection(ps: readonly number[]): number[] {
  const scaled = ps
    .toSorted((a, b) => a - b)
    .map((p, i) => ({ p, corrected: p * (ps.length - i) }));
  return ps.map((own) =>
    Math.min(1, Math.max(...scaled.filter(({ p }) => p <= own).map(({ corrected }) => corrected))),
  );
}

/** Returns the effect size Cohen's h. By convention 0.2 is small, 0.5 medium and 0.8 large. */
export function cohensH(p1: number, p2: number): number {
  return 2 * Math.asin(Math.sqrt(p1)) - 2 * Math.asin(Math.sqrt(p2));
}

/** Returns erfc(x) for x ≥ 0, to within 1.5e-7 (Abramowitz and Stegun, 7.1.26). */
function erfc(x: number): number {
  const t = 1 / (1 + 0.3275911 * x);
  const coefficients = [1.061405429, -1.453152027, 1.421413741, -0.284496736, 0.254829592];
  return coefficients.reduce((total, a) => (total + a) * t, 0) * Math.exp(-x * x);
}
