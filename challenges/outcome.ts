/** The outcome of evaluating a model on one challenge. */

import { z } from "zod";
import { challengeSchema } from "./challenge.js";

/**
 * `passed` and `failed` judge the model. `void` is a fault in the challenge, and `error` a fault in
 * the infrastructure.
 */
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

/** The part of an evaluation's outcome that the search uses. */
export const searchResultSchema = z.object({
  verdict: z.enum(VERDICTS),
  passedShare: share,
  erroredShare: share,
  attempts: z.int().nonnegative(),
  attemptsAllowed: z.int().positive(),
  fixerRan: z.boolean(),
});
export type SearchResult = z.infer<typeof searchResultSchema>;

/** The kinds of input that a judge tries, in order. */
export const INPUT_KINDS = ["example", "edge", "small", "large"] as const;
export type InputKind = (typeof INPUT_KINDS)[number];

/** A call on which a program is wrong. Each field is Python source, shortened if it is long. */
export const counterexampleSchema = z.object({
  call: z.string(),
  expected: z.string(),
  got: z.string(),
});
export type Counterexample = z.infer<typeof counterexampleSchema>;

export function describeCounterexample({ call, expected, got }: Counterexample): string {
  return `${call} gave ${got}, expected ${expected}`;
}

/** An outcome without its long texts: small enough to keep thousands in memory. */
export const outcomeSummarySchema = searchResultSchema.extend({
  /** The challenge's id. */
  challenge: z.string(),
  title: z.string(),
  /** The challenge's difficulty on the scale of Codeforces. */
  rating: z.number().optional(),
  /** Why the model did not pass: a short code to group by, such as `wrong-answer`. */
  reason: z.string().optional(),
  /** The reason in readable form, with the remedy where there is one. */
  explanation: z.string().optional(),
  /** The most ordinary kind of input on which a judge saw the program fail. */
  failedOn: z.enum(INPUT_KINDS).optional(),
  counterexample: counterexampleSchema.optional(),
  /** Set on the `void` outcome of an item that was left out before the run began. */
  excluded: z.boolean().optional(),
  /** In an imported run, the file's original verdict, where Faultline's is `void`. */
  recordedVerdict: z.enum(VERDICTS).optional(),
  firstAttemptPassed: z.boolean().optional(),
  /** Task-specific metrics. Reports give their means. */
  metrics: z.record(z.string(), z.number()).optional(),
  /**
   * Task-specific ratios, which reports give as Σ`of` / Σ`per`. Lists are summed element by
   * element, and the absolute values of those sums are added, as a calibration error requires.
   */
  ratios: z
    .record(
      z.string(),
      z.object({ of: z.union([z.number(), z.array(z.number())]), per: z.number() }),
    )
    .optional(),
  /** Task-specific tags, by family. They never affect the verdict or the search. */
  labels: z.record(z.string(), z.array(z.string())).optional(),
});
export type OutcomeSummary = z.infer<typeof outcomeSummarySchema>;

/** One step of an evaluation, in a form that reports can show without knowing the task. */
const transcriptStepSchema = z.object({
  title: z.string(),
  text: z.string().optional(),
  code: z.string().optional(),
  /** Set where `code` is the model's answer. */
  isAttempt: z.boolean().optional(),
  /** The title of the earlier step whose code this step revises. */
  revises: z.string().optional(),
  checks: z
    .array(z.object({ name: z.string(), status: z.string(), message: z.string().optional() }))
    .optional(),
});
export type TranscriptStep = z.infer<typeof transcriptStepSchema>;

export const outcomeSchema = outcomeSummarySchema.extend({
  transcript: z.array(transcriptStepSchema),
  /** The challenge and the tests that graded it, for tasks that use `Challenge`. */
  posed: challengeSchema.optional(),
  /** Data that the evaluation collected, for `export --format records`. */
  records: z.array(z.record(z.string(), z.unknown())).optional(),
});
export type Outcome = z.infer<typeof outcomeSchema>;

/** Returns the result of an evaluation that did not score the model. */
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
