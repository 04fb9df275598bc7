import {
  type Attempt,
  metricPerAttempt,
  ratioMetric,
  type RatioMetrics,
  solvedByAttemptMetrics,
  type StrategyMetrics,
} from "../strategy.js";

export const ONLINE_JUDGE_FAILURES = {
  WA: "wrong answer",
  RE: "runtime error",
  TLE: "time limit exceeded",
  MLE: "memory limit exceeded",
  CE: "compilation error",
};
export type OnlineJudgeVerdict = "AC" | keyof typeof ONLINE_JUDGE_FAILURES;

const VERDICT_OF = {
  passed: "AC",
  failed: "WA",
  error: "RE",
  timeout: "TLE",
  memory: "MLE",
} as const;

/** Returns the verdict of the first failing test. A reply with no program counts as "CE". */
export function onlineJudgeVerdict({ result }: Pick<Attempt, "result">): OnlineJudgeVerdict {
  if (result === undefined || result.kind === "fault") return "CE";
  if (result.kind === "ran")
    return VERDICT_OF[result.tests.find(({ status }) => status !== "passed")?.status ?? "passed"];
  return /^(?:Syntax|Indentation|Tab|Compile)Error$/.test(result.exception ?? "")
    ? "CE"
    : VERDICT_OF[result.status];
}

export interface AProsSubmission {
  readonly verdict: OnlineJudgeVerdict;
  /** The critic's confidence in the hint that led to this submission. */
  readonly confidence?: number;
}

/** Returns one challenge's contribution to each of the paper's metrics. */
export function aProsMetrics(
  submissions: readonly AProsSubmission[],
  solved: boolean,
  allowed: number,
): StrategyMetrics {
  const { length } = submissions;
  const rejected = submissions.filter(({ verdict }) => verdict !== "AC");
  const failedAgain = submissions.flatMap(({ verdict }, i) =>
    i > 0 && verdict !== "AC" ? verdict === submissions[i - 1]?.verdict : [],
  );
  const afterHint = solved && length > 1;
  const shares = Object.keys(ONLINE_JUDGE_FAILURES).map((kind): [string, RatioMetrics[string]] => [
    `shareOf${kind}`,
    ratioMetric(rejected.filter(({ verdict }) => verdict === kind).length, rejected.length),
  ]);
  return {
    metrics: {
      ...solvedByAttemptMetrics(solved ? length : Infinity, allowed),
      ...metricPerAttempt("firstSolvedAtAttempt", allowed, (n) => Number(solved && n === length)),
      gain: Number(afterHint),
      hints: length - 1,
      abstention: Number(submissions.every(({ verdict }) => verdict === "CE")),
    },
    ratios: {
      relativeGain: ratioMetric(afterHint, solved && length === 1),
      attemptsWhenSolved: ratioMetric(solved ? length : 0, solved),
      verificationCost: ratioMetric(length, solved),
      postHintAcceptance: ratioMetric(afterHint, length - 1),
      errorRepetition: ratioMetric(failedAgain.filter(Boolean).length, failedAgain.length),
      calibrationError: calibration(submissions),
      ...Object.fromEntries(shares),
    },
  };
}

/**
 * Returns the expected calibration error: the sum over the five ratings of |Σ (accepted −
 * rating/5)|, divided by the number of rated hints.
 */
function calibration(submissions: readonly AProsSubmission[]): RatioMetrics[string] {
  const gaps = [1, 2, 3, 4, 5].map((rating) =>
    submissions
      .filter(({ confidence }) => confidence === rating)
      .reduce((gap, { verdict }) => gap + Number(verdict === "AC") - rating / 5, 0),
  );
  return { of: gaps, per: submissions.filter(({ confidence }) => confidence).length };
}
