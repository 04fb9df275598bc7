import type { Result, Summary } from "../concepts/outcome.js";
import { countVerdicts } from "../concepts/verdict.js";
import { sum } from "../stats/moments.js";

/** Passed of those passed or failed. With none of either it is null, never 0. */
export function rawSuccessRate(results: readonly Pick<Result, "verdict">[]): number | null {
  const { passed, failed } = countVerdicts(results);
  return passed + failed === 0 ? null : passed / (passed + failed);
}

export function passedAtOnce({ firstAttemptPassed, verdict, attempts }: Summary): boolean {
  return firstAttemptPassed ?? (verdict === "passed" && attempts <= 1);
}

/** Errors are left out: they say nothing of whether a challenge could judge. */
export function voidRate(results: readonly Pick<Result, "verdict">[]): number | null {
  const { passed, failed, void: voided } = countVerdicts(results);
  return passed + failed + voided === 0 ? null : voided / (passed + failed + voided);
}

/** The share of the model's audited tests that the reference did not dispute. */
export function testAccuracy(summaries: readonly Pick<Summary, "metrics">[]): number | null {
  const total = (name: string): number => sum(summaries.map(({ metrics }) => metrics?.[name] ?? 0));
  const written = total("testsWritten");
  return written === 0 ? null : Math.max(0, 1 - total("testsDisputed") / written);
}
