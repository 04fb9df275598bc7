import { z } from "zod";
import { checkerSchema } from "../../challenges/harness.js";
import type { Difficulty } from "../../concepts/state.js";
import { testlibLinkSchema } from "../testlib.js";

export const CONTEST_TIERS = ["bronze", "silver", "gold", "platinum"] as const;
export type ContestTier = (typeof CONTEST_TIERS)[number];

export const TIER_POINTS: Readonly<Record<ContestTier, number>> = {
  bronze: 1,
  silver: 2,
  gold: 5,
  platinum: 10,
};
export const TIER_DIFFICULTY: Readonly<Record<ContestTier, Difficulty>> = {
  bronze: "easy",
  silver: "medium",
  gold: "hard",
  platinum: "very hard",
};
/** The time and memory limits of built-in and generated problems. */
export const DEFAULT_CONTEST_LIMITS = { seconds: 4, memoryMb: 256 } as const;

const caseSchema = z.object({ input: z.string(), output: z.string() });
export type ContestCase = z.infer<typeof caseSchema>;

/** A contestant sees none of `solution`, `checker` and `tests`. */
export const contestProblemSchema = z.object({
  id: z.string(),
  title: z.string(),
  tier: z.enum(CONTEST_TIERS),
  statement: z.string(),
  samples: z.array(caseSchema),
  seconds: z.number(),
  memoryMb: z.number(),
  solution: z.string().optional(),
  /** Judges the outputs of a problem that has several right ones. */
  checker: checkerSchema.omit({ includes: true }).extend(testlibLinkSchema.shape).optional(),
  tests: z.union([
    /** Test inputs only. The expected outputs come from running the solution. */
    z.object({ inputs: z.array(z.string()) }),
    /** Paths to published tests, which are too large to copy into a run. */
    z.object({ files: z.array(caseSchema.extend({ digest: z.string() })) }),
  ]),
});
export type ContestProblem = z.infer<typeof contestProblemSchema>;

export type ProblemStatement = Pick<
  ContestProblem,
  "id" | "title" | "tier" | "statement" | "samples"
>;

export function formatContestProblem({ title, statement, samples }: ProblemStatement): string {
  const shown = samples.map(
    ({ input, output }) =>
      `Sample input:\n${input.trimEnd()}\n\nSample output:\n${output.trimEnd()}`,
  );
  return [`# ${title}`, statement, ...shown].join("\n\n");
}
