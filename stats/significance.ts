/** Tests between two ways of solving the same challenges. */

const MOST_EXACT = 25;

/** McNemar's two-sided p, from the counts that only one or only the other solved. */
export function mcNemarTest(b: number, c: number): number {
  const n = b + c;
  if (n > MOST_EXACT)
    return complementaryError(Math.max(0, Math.abs(b - c) - 1) / Math.sqrt(2 * n));
  let [tail, term] = [0, 2 ** -n];
  for (let k = 0; k <= Math.min(b, c); k++) {
    tail += term;
    term *= (n - k) / (k + 1);
  }
  return Math.min(1, 2 * tail);
}

/** Holm's correction, in the order given. No p is left below a smaller one's corrected value. */
export function holmCorrection(ps: readonly number[]): number[] {
  const scaled = ps
    .toSorted((a, b) => a - b)
    .map((p, i) => ({ p, corrected: p * (ps.length - i) }));
  return ps.map((own) =>
    Math.min(1, Math.max(...scaled.filter(({ p }) => p <= own).map(({ corrected }) => corrected))),
  );
}

/** Cohen's h. It is called small from 0.2, medium from 0.5 and large from 0.8. */
export function cohensH(p1: number, p2: number): number {
  return 2 * Math.asin(Math.sqrt(p1)) - 2 * Math.asin(Math.sqrt(p2));
}

/** erfc(x) for x ≥ 0, to within 1.5e-7: Abramowitz and Stegun, 7.1.26. */
function complementaryError(x: number): number {
  const t = 1 / (1 + 0.3275911 * x);
  const coefficients = [1.061405429, -1.453152027, 1.421413741, -0.284496736, 0.254829592];
  return coefficients.reduce((total, a) => (total + a) * t, 0) * Math.exp(-x * x);
}
