import { z } from "zod";
import { countVerdicts, type Verdict, VERDICTS } from "../../challenges/outcome.js";
import { DIFFICULTIES } from "../../concepts/state.js";
import { estimateFromDraws } from "../../stats/draws.js";
import { type IntervalEstimate, wilsonInterval } from "../../stats/intervals.js";
import { clampRate } from "../../stats/level-rates.js";
import { sum } from "../../stats/moments.js";
import { roundedInterval, roundToFourPlaces } from "../format.js";
import { rawSuccessRate, testAccuracy, voidRate } from "../rates.js";
import {
  firstAttemptVerdict,
  gatherEvidence,
  isUndecided,
  labelledEvaluations,
  type ScorableRun,
  type ScoreEvidence,
  verdictRuleFor,
} from "./evidence.js";
import { scoreWarnings } from "./warnings.js";

const rate = z.number().min(0).max(1);
const estimateShape = {
  score: rate.nullable().describe("Null if no outcome was passed or failed."),
  interval: z.tuple([rate, rate]).nullable().describe("95%."),
};

export const scoreSchema = z.object({
  ...estimateShape,
  scoreRange: z
    .tuple([rate, rate])
    .optional()
    .describe("The score if the void and error outcomes had all failed, and if all had passed."),
  firstAttempt: z.object(estimateShape).describe("The same, counting first attempts alone."),
  byConcept: z.record(z.string(), z.object({ ...estimateShape, scored: z.int() })),
  rawSuccessRate: rate.nullable().describe("Not comparable between searches."),
  evaluations: z.int(),
  verdicts: z.record(z.enum(VERDICTS), z.int()),
  testAccuracy: rate
    .nullable()
    .describe("The undisputed share of the model's tests. Null without an audit."),
  voidRate: rate.nullable(),
  voidRateByDifficulty: z.record(
    z.string(),
    z.object({ rate: rate.nullable(), evaluations: z.int() }),
  ),
  warnings: z.array(z.string()),
});
export type Score = z.infer<typeof scoreSchema>;

/** Scores the pooled runs, which must share a protocol. Pass `evidence` if already computed. */
export function scoreRuns(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  evidence = gatherEvidence(runs),
): Score {
  const all = runs.flatMap(labelledEvaluations);
  const byConcept = evidence.concepts.map((concept) => {
    const scored = evidence.outcomes.filter(({ concepts }) => concepts.includes(concept)).length;
    return [concept, { ...rounded(successRate(evidence, concept)), scored }] as const;
  });
  const voids = DIFFICULTIES.map((difficulty) => {
    const subset = all.filter((each) => each.difficulty === difficulty);
    return [difficulty, { rate: voidRate(subset), evaluations: subset.length }] as const;
  });
  const overall = rounded(successRate(evidence));
  const range = all.some(isUndecided) ? scoreRange(runs, overall.score) : undefined;
  return {
    ...overall,
    ...(range && { scoreRange: range }),
    firstAttempt: rounded(successRate(gatherEvidence(runs, firstAttemptVerdict))),
    byConcept: Object.fromEntries(byConcept),
    rawSuccessRate: rawSuccessRate(all),
    evaluations: all.length,
    verdicts: countVerdicts(all),
    testAccuracy: testAccuracy(all),
    voidRate: voidRate(all),
    voidRateByDifficulty: Object.fromEntries(voids),
    warnings: scoreWarnings(all, evidence, overall.score === null ? undefined : range),
  };
}

function scoreRange(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  score: number | null,
): [number, number] {
  const scoreWith = (verdict: Verdict): number =>
    rounded(successRate(gatherEvidence(runs, verdictRuleFor(verdict)))).score ?? NaN;
  const [low, high] = [scoreWith("failed"), scoreWith("passed")];
  // A fitted score is a mean of draws, whose noise could put it just outside.
  return [Math.min(low, score ?? low), Math.max(high, score ?? high)];
}

/** Returns a search's success rate on the grid or its bank, or a flat run's with a Wilson interval. */
export function successRate(
  { outcomes, grid }: ScoreEvidence,
  concept?: string,
): IntervalEstimate | undefined {
  if (grid) {
    const draws = concept === undefined ? grid.overall : grid.byConcept.get(concept);
    return draws && estimateFromDraws(draws);
  }
  const chosen = outcomes.filter(
    ({ concepts }) => concept === undefined || concepts.includes(concept),
  );
  if (chosen.length === 0) return undefined;
  const n = sum(chosen.map(({ weight }) => weight));
  const passed = sum(chosen.map(({ verdict, weight }) => (verdict === "passed" ? weight : 0)));
  return { value: passed / n, interval: wilsonInterval(passed, n) };
}

function rounded(estimate: IntervalEstimate | undefined): Pick<Score, "score" | "interval"> {
  if (estimate === undefined) return { score: null, interval: null };
  const {
    value,
    interval: [low, high],
  } = estimate;
  return {
    score: roundToFourPlaces(clampRate(value)),
    interval: roundedInterval([clampRate(low), clampRate(high)]),
  };
}
