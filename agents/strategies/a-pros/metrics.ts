import { type Ratios, ratio, solvedBy } from "../assessment.js";
import type { Assessment, Attempt } from "../strategy.js";

export const REJECTIONS = {
  WA: "wrong answer",
  RE: "runtime error",
  TLE: "time limit exceeded",
  MLE: "memory limit exceeded",
  CE: "compilation error",
};
export type Ruling = "AC" | keyof typeof REJECTIONS;

const OF_STATUS = {
  passed: "AC",
  failed: "WA",
  error: "RE",
  timeout: "TLE",
  memory: "MLE",
} as const;

/** By the first test that does not pass. An answer with no program does not compile. */
export function rulingOn({ result }: Pick<Attempt, "result">): Ruling {
  if (result === undefined || result.kind === "fault") return "CE";
  if (result.kind === "ran")
    return OF_STATUS[result.tests.find(({ status }) => status !== "passed")?.status ?? "passed"];
  return /^(?:Syntax|Indentation|Tab)Error$/.test(result.exception ?? "")
    ? "CE"
    : OF_STATUS[result.status];
}

export interface Submission {
  readonly ruling: Ruling;
  /** Of the hint that led to it. */
  readonly confidence?: number;
}

/** One challenge's part of each of the paper's metrics. */
export function aProsMetrics(
  submissions: readonly Submission[],
  solved: boolean,
  allowed: number,
): Assessment {
  const { length } = submissions;
  const rejected = submissions.filter(({ ruling }) => ruling !== "AC");
  const failedAgain = submissions.flatMap(({ ruling }, i) =>
    i > 0 && ruling !== "AC" ? ruling === submissions[i - 1]?.ruling : [],
  );
  const afterHint = solved && length > 1;
  const shares = Object.keys(REJECTIONS).map((kind): [string, Ratios[string]] => [
    `shareOf${kind}`,
    ratio(rejected.filter(({ ruling }) => ruling === kind).length, rejected.length),
  ]);
  return {
    metrics: {
      ...solvedBy(solved ? length : Infinity, allowed),
      gain: Number(afterHint),
      hints: length - 1,
      abstention: Number(submissions.every(({ ruling }) => ruling === "CE")),
    },
    ratios: {
      relativeGain: ratio(afterHint, solved && length === 1),
      attemptsWhenSolved: ratio(solved ? length : 0, solved),
      verificationCost: ratio(length, solved),
      postHintAcceptance: ratio(afterHint, length - 1),
      errorRepetition: ratio(failedAgain.filter(Boolean).length, failedAgain.length),
      calibrationError: calibration(submissions),
      ...Object.fromEntries(shares),
    },
  };
}

/** ECE = Σ over the five ratings of |Σ (accepted − rating/5)|, for each rated hint. */
function calibration(submissions: readonly Submission[]): Ratios[string] {
  const gaps = [1, 2, 3, 4, 5].map((rating) =>
    submissions
      .filter(({ confidence }) => confidence === rating)
      .reduce((gap, { ruling }) => gap + Number(ruling === "AC") - rating / 5, 0),
  );
  return { of: gaps, per: submissions.filter(({ confidence }) => confidence).length };
}
