/** What came of posing one challenge to a model. */

import { z } from "zod";
import { challengeSchema } from "./challenge.js";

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

const share = z.number().min(0).max(1);

/** All that the search sees of an evaluation. */
export const searchResultSchema = z.object({
  verdict: z.enum(VERDICTS),
  passedShare: share,
  erroredShare: share,
  attempts: z.int().nonnegative(),
  attemptsAllowed: z.int().positive(),
  fixerRan: z.boolean(),
});
export type SearchResult = z.infer<typeof searchResultSchema>;

/** An outcome without its long texts: small enough to keep thousands in memory. */
export const outcomeSummarySchema = searchResultSchema.extend({
  /** The challenge's id. */
  challenge: z.string(),
  title: z.string(),
  /** Why it did not pass: a short word to count by, such as `wrong-answer`. */
  reason: z.string().optional(),
  /** The same for a person, with the remedy where there is one. */
  explanation: z.string().optional(),
  /** Set on the `void` outcome of an item that was left out before the run began. */
  excluded: z.boolean().optional(),
  /** In an imported run, the verdict that the file gave, where ours is `void`. */
  recordedVerdict: z.enum(VERDICTS).optional(),
  firstAttemptPassed: z.boolean().optional(),
  /** The task's own numbers. Reports give their means. */
  metrics: z.record(z.string(), z.number()).optional(),
  /**
   * Its own ratios, which reports give as Σ`of` / Σ`per`. A list is summed place by place, and
   * then the sizes of those sums are added, as a calibration error needs.
   */
  ratios: z
    .record(
      z.string(),
      z.object({ of: z.union([z.number(), z.array(z.number())]), per: z.number() }),
    )
    .optional(),
  /** The task's own tags, by family. They never affect the verdict or the search. */
  labels: z.record(z.string(), z.array(z.string())).optional(),
});
export type OutcomeSummary = z.infer<typeof outcomeSummarySchema>;

/** One part of what happened, in a shape that reports can show without knowing the task. */
const transcriptStepSchema = z.object({
  title: z.string(),
  text: z.string().optional(),
  code: z.string().optional(),
  /** Set where `code` is the model's answer. */
  isAttempt: z.boolean().optional(),
  /** The title of the earlier step whose code this one's is a change of. */
  revises: z.string().optional(),
  checks: z
    .array(z.object({ name: z.string(), status: z.string(), message: z.string().optional() }))
    .optional(),
});
export type TranscriptStep = z.infer<typeof transcriptStepSchema>;

export const outcomeSchema = outcomeSummarySchema.extend({
  transcript: z.array(transcriptStepSchema),
  /** The challenge with the tests that judged it, for a task that poses such challenges. */
  posed: challengeSchema.optional(),
  /** Data that the evaluation collected, for `export --format records`. */
  records: z.array(z.record(z.string(), z.unknown())).optional(),
});
export type Outcome = z.infer<typeof outcomeSchema>;

/** The result of an evaluation that judged nobody. */
export function unscoredResult(verdict: "void" | "error"): SearchResult {
  return {
    verdict,
    passedShare: 0,
    erroredShare: 0,
    attempts: 0,
    attemptsAllowed: 1,
    fixerRan: false,
  };
}
