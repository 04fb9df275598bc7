import { countVerdicts, type Result } from "../concepts/outcome.js";

/** Passed of those passed or failed. With none of either it is null, never 0. */
export function rawSuccessRate(results: readonly Pick<Result, "verdict">[]): number | null {
  const { passed, failed } = countVerdicts(results);
  return passed + failed === 0 ? null : passed / (passed + failed);
}
