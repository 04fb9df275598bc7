import { z } from "zod";
import { challengeSchema } from "./challenge.js";
import { VERDICTS } from "./verdict.js";

const share = z.number().min(0).max(1);

/** All that the search sees of an evaluation. */
export const resultSchema = z.object({
  verdict: z.enum(VERDICTS),
  passedShare: share,
  erroredShare: share,
  attempts: z.int().nonnegative(),
  attemptsAllowed: z.int().positive(),
  fixerRan: z.boolean(),
});
export type Result = z.infer<typeof resultSchema>;

/** An outcome without its long texts: small enough to keep thousands in memory. */
export const summarySchema = resultSchema.extend({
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
export type Summary = z.infer<typeof summarySchema>;

/** One part of what happened, in a shape that reports can show without knowing the task. */
const stepSchema = z.object({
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
export type Step = z.infer<typeof stepSchema>;

export const outcomeSchema = summarySchema.extend({
  transcript: z.array(stepSchema),
  /** The challenge with the tests that judged it, for a task that poses such challenges. */
  posed: challengeSchema.optional(),
  /** Data that the evaluation collected, for `export --format records`. */
  records: z.array(z.record(z.string(), z.unknown())).optional(),
});
export type Outcome = z.infer<typeof outcomeSchema>;

/** The result of an evaluation that judged nobody. */
export function unscored(verdict: "void" | "error"): Result {
  return {
    verdict,
    passedShare: 0,
    erroredShare: 0,
    attempts: 0,
    attemptsAllowed: 1,
    fixerRan: false,
  };
}
