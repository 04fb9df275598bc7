import { countVerdicts, type OutcomeSummary, type SearchResult } from "../challenges/outcome.js";
import { sum } from "../stats/moments.js";
import { roundToFourPlaces } from "./format.js";

/** Returns passed / (passed + failed), or null if nothing passed or failed. */
export function rawSuccessRate(results: readonly Pick<SearchResult, "verdict">[]): number | null {
  const { passed, failed } = countVerdicts(results);
  return passed + failed === 0 ? null : passed / (passed + failed);
}

export function passedFirstAttempt({
  firstAttemptPassed,
  verdict,
  attempts,
}: OutcomeSummary): boolean {
  return firstAttemptPassed ?? (verdict === "passed" && attempts <= 1);
}

/** Returns the share of void outcomes. Errors are left out, as they say nothing of validity. */
export function voidRate(results: readonly Pick<SearchResult, "verdict">[]): number | null {
  const { passed, failed, void: voided } = countVerdicts(results);
  return passed + failed + voided === 0 ? null : voided / (passed + failed + voided);
}

/** Returns the share of the model's audited tests that the reference did not dispute. */
export function testAccuracy(summaries: readonly Pick<OutcomeSummary, "metrics">[]): number | null {
  const total = (name: string): number => sum(summaries.map(({ metrics }) => metrics?.[name] ?? 0));
  const written = total("testsWritten");
  return written === 0 ? null : Math.max(0, 1 - total("testsDisputed") / written);
}

/**
 * Returns Σof / Σper, or null if Σper is 0. If `of` holds lists, they are summed element by
 * element, and the numerator is the total of the absolute values of those sums.
 */
export function pooledRatio(
  ratios: readonly NonNullable<OutcomeSummary["ratios"]>[string][],
): number | null {
  const per = sum(ratios.map((each) => each.per));
  const vectors = ratios.map(({ of }) => [of].flat());
  const sums = (vectors[0] ?? []).map((_, i) => sum(vectors.map((each) => each[i] ?? 0)));
  return per === 0 ? null : sum(Array.isArray(ratios[0]?.of) ? sums.map(Math.abs) : sums) / per;
}

/**
 * Returns the standard error of `pooledRatio`; for a mean, the value that a bootstrap converges to.
 * Returns null for lists and for fewer than two outcomes.
 */
export function standardError(
  ratios: readonly NonNullable<OutcomeSummary["ratios"]>[string][],
): number | null {
  const ratio = pooledRatio(ratios);
  if (ratio === null || ratios.length < 2 || ratios.some(({ of }) => Array.isArray(of)))
    return null;
  const squares = ratios.map(({ of, per }) => (Number(of) - ratio * per) ** 2);
  return Math.sqrt(sum(squares)) / sum(ratios.map(({ per }) => per));
}

/** Returns an outcome's task-specific metrics and ratios as name-value pairs. */
export function taskMetrics({ metrics, ratios = {} }: OutcomeSummary): [string, number][] {
  const pooled = Object.entries(ratios).map(
    ([name, ratio]) => [name, pooledRatio([ratio])] as const,
  );
  return [...Object.entries(metrics ?? {}), ...pooled].flatMap(([name, value]) =>
    value === null ? [] : [[name, roundToFourPlaces(value)]],
  );
}
