/** `passed` and `failed` speak of the model; `void` of the challenge; `error` of the machinery. */
export const VERDICTS = ["passed", "failed", "void", "error"] as const;
export type Verdict = (typeof VERDICTS)[number];

export function isScored({ verdict }: { readonly verdict: Verdict }): boolean {
  return verdict === "passed" || verdict === "failed";
}

export function countVerdicts(
  results: readonly { readonly verdict: Verdict }[],
): Record<Verdict, number> {
  const counts = { passed: 0, failed: 0, void: 0, error: 0 };
  for (const { verdict } of results) counts[verdict] += 1;
  return counts;
}
