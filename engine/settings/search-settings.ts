/** The search's numeric parameters, named as in docs/method.md. */

import { z } from "zod";

const share = (fallback: number, meaning: string): z.ZodDefault<z.ZodNumber> =>
  z.number().min(0).max(1).default(fallback).describe(meaning);
const count = (fallback: number, meaning: string): z.ZodDefault<z.ZodInt> =>
  z.int().positive().default(fallback).describe(meaning);
const weight = (fallback: number): z.ZodDefault<z.ZodNumber> =>
  z.number().nonnegative().default(fallback);

export type PhaseSettings = Record<
  "share" | "epsilon" | "threshold" | "combineChance" | "maxDepth" | "convergence",
  number
>;

function phase(d: PhaseSettings): z.ZodPrefault<z.ZodType<PhaseSettings, Partial<PhaseSettings>>> {
  return z
    .strictObject({
      share: share(d.share, "Its share of the budget."),
      epsilon: share(d.epsilon, "ε: the chance of descending to a random child."),
      threshold: share(d.threshold, "θ: the value from which a node is expanded."),
      combineChance: share(d.combineChance, "pₑ: the chance of expanding by combining."),
      maxDepth: count(
        d.maxDepth,
        "Nodes at this depth, or under the paper's rules past it, are not expanded.",
      ),
      convergence: share(d.convergence, "Δ: a smaller change of value counts towards stopping."),
    })
    .prefault({});
}

export const mctsSchema = z
  .strictObject({
    rules: z
      .enum(["standard", "paper"])
      .default("standard")
      .describe(
        "With paper, values, selection, depth and convergence follow the paper's equations.",
      ),
    alpha: share(0.9, "α: the learning rate of TD(0)."),
    gamma: share(0.9, "γ: the discount for each edge of a backup."),
    exploration: weight(1.414).describe("C of UCB1."),
    maxConcepts: count(4, "The most concepts in a state."),
    maxPairs: z.int().nonnegative().default(45).describe("The most pairs in the first graph."),
    balanceLevels: z
      .boolean()
      .default(true)
      .describe(
        "Move evaluations from difficulties whose answer is plain to those that lack evidence.",
      ),
    convergenceChecks: count(5, "How many quiet re-evaluations in a row end a phase."),
    phase1: phase({
      share: 0.52,
      epsilon: 0.2,
      threshold: 0.4,
      combineChance: 0.2,
      maxDepth: 5,
      convergence: 0.3,
    }),
    phase2: phase({
      share: 0.28,
      epsilon: 0.1,
      threshold: 0.6,
      combineChance: 0.5,
      maxDepth: 10,
      convergence: 0.1,
    }),
    phase3: z
      .strictObject({
        threshold: share(0.5, "θ: the phase 2 value above which a state is probed."),
        variations: count(5, "How many new challenges each probed state gets."),
      })
      .prefault({}),
  })
  .refine(({ phase1, phase2 }) => phase1.share + phase2.share <= 1, {
    error: "the shares of phase1 and phase2 must not add up to more than 1",
  });

export const guidedSchema = z
  .strictObject({
    phase1Share: share(0.04, "Phase 1's share of the budget."),
    phase3Share: share(0.1, "Phase 3's share of the budget, rounded down to whole probes."),
  })
  .refine(({ phase1Share, phase3Share }) => phase1Share + phase3Share <= 1, {
    error: "phase1Share and phase3Share must not add up to more than 1",
  });

export const rewardsSchema = z.strictObject({
  capability: z
    .strictObject({
      difficultyWeights: z.array(z.number().nonnegative()).length(5).default([1, 1.5, 2, 2.5, 3]),
      solved: weight(10),
      passed: weight(10),
      failed: weight(2),
      errored: weight(3),
      retry: weight(1),
      fixer: weight(5),
      divisor: z.number().positive().default(40),
    })
    .prefault({})
    .describe("The coefficients of R₁."),
  challenge: z
    .strictObject({
      unpassed: weight(0.5),
      attempts: weight(0.3),
      fixer: weight(0.2),
      countsFirstAttempt: z
        .boolean()
        .default(true)
        .describe("If not, only the retries count as attempts."),
    })
    .prefault({})
    .describe("The coefficients of R₂."),
});
export type RewardSettings = z.infer<typeof rewardsSchema>;
