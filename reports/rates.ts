import { countVerdicts, type OutcomeSummary, type SearchResult } from "../challenges/outcome.js";
import { sum } from "../stats/moments.js";
import { roundToFourPlaces } from "./format.js";

/** Passed of those passed or failed. With none of either it is null, never 0. */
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

/** Errors are left out: they say nothing of whether a challenge could judge. */
export function voidRate(results: readonly Pick<SearchResult, "verdict">[]): number | null {
  const { passed, failed, void: voided } = countVerdicts(results);
  return passed + failed + voided === 0 ? null : voided / (passed + failed + voided);
}

/** The share of the model's audited tests that the reference did not dispute. */
export function testAccuracy(summaries: readonly Pick<OutcomeSummary, "metrics">[]): number | null {
  const total = (name: string): number => sum(summaries.map(({ metrics }) => metrics?.[name] ?? 0));
  const written = total("testsWritten");
  return written === 0 ? null : Math.max(0, 1 - total("testsDisputed") / written);
}

/** Σof / Σper, and null where Σper is 0. Lists are summed place by place, and the sums' sizes added. */
export function pooledRatio(
  ratios: readonly NonNullable<OutcomeSummary["ratios"]>[string][],
): number | null {
  const per = sum(ratios.map((each) => each.per));
  const places = ratios.map(({ of }) => [of].flat());
  const sums = (places[0] ?? []).map((_, i) => sum(places.map((each) => each[i] ?? 0)));
  return per === 0 ? null : sum(Array.isArray(ratios[0]?.of) ? sums.map(Math.abs) : sums) / per;
}

/** Of `pooledRatio`. For a mean, it is what a bootstrap tends to. Null for lists, and for one outcome. */
export function standardError(
  ratios: readonly NonNullable<OutcomeSummary["ratios"]>[string][],
): number | null {
  const ratio = pooledRatio(ratios);
  if (ratio === null || ratios.length < 2 || ratios.some(({ of }) => Array.isArray(of)))
    return null;
  const squares = ratios.map(({ of, per }) => (Number(of) - ratio * per) ** 2);
  return Math.sqrt(sum(squares)) / sum(ratios.map(({ per }) => per));
}

/** An outcome's own metrics and ratios, by name. */
export function taskMetrics({ metrics, ratios = {} }: OutcomeSummary): [string, number][] {
  const pooled = Object.entries(ratios).map(
    ([name, ratio]) => [name, pooledRatio([ratio])] as const,
  );
  return [...Object.entries(metrics ?? {}), ...pooled].flatMap(([name, value]) =>
    value === null ? [] : [[name, roundToFourPlaces(value)]],
  );
}
