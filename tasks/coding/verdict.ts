/** Converts a graded attempt into a verdict, its reason and transcript entries. */

import { allTestsPassed, formatFeedback } from "../../agents/strategies/attempt.js";
import type { Attempt } from "../../agents/strategies/strategy.js";
import type { OutcomeSummary, TranscriptStep } from "../../challenges/outcome.js";
import type { JobResult, TestResult } from "../../sandbox/sandbox.js";

type AttemptVerdict = Pick<
  OutcomeSummary,
  "verdict" | "passedShare" | "erroredShare" | "reason" | "explanation" | "labels"
>;

const REASONS = {
  failed: "wrong-answer",
  error: "exception",
  timeout: "too-slow",
  memory: "too-large",
} as const;

export function verdictForAttempt(attempt: Attempt): AttemptVerdict {
  const { absence, result } = attempt;
  if (allTestsPassed(result)) return { verdict: "passed", passedShare: 1, erroredShare: 0 };
  const nothingRan = { verdict: "failed", passedShare: 0, erroredShare: 1 } as const;
  if (absence === "truncated") {
    const explanation =
      "The token limit cut the reply off before a whole program. Raise --max-tokens.";
    return { ...nothingRan, reason: absence, explanation };
  }
  if (result === undefined || result.kind === "fault") {
    const explanation = absence ? formatFeedback(attempt) : attempt.note;
    return { ...nothingRan, reason: absence ?? "no-answer", explanation };
  }

  const failures = (result.kind === "ran" ? result.tests : [result]).filter(isFailure);
  const exceptions = [...new Set(failures.flatMap(({ exception }) => exception ?? []))];
  const [first] = failures;
  const loads = result.kind === "ran" || result.status !== "error";
  const failed = {
    ...nothingRan,
    reason: loads && first ? REASONS[first.status] : "does-not-load",
    explanation: first?.message?.split("\n", 1)[0]?.slice(0, 200),
    labels: exceptions.length > 0 ? { exceptions } : undefined,
  };
  if (result.kind !== "ran") return failed;
  const total = result.tests.length;
  return {
    ...failed,
    passedShare: (total - failures.length) / total,
    erroredShare: failures.filter(({ status }) => status !== "failed").length / total,
  };
}

function isFailure<T extends Pick<TestResult, "status">>(
  test: T,
): test is T & { status: keyof typeof REASONS; exception?: string; message?: string } {
  return test.status !== "passed";
}

export function toTranscriptStep(attempt: Attempt): TranscriptStep {
  const { title, revises, program, absence, result, note } = attempt;
  return {
    title,
    isAttempt: true,
    revises,
    code: program,
    text: [note, absence && formatFeedback(attempt)].filter(Boolean).join("\n") || undefined,
    checks: result && toTranscriptChecks(result),
  };
}

export function toTranscriptChecks(result: JobResult): NonNullable<TranscriptStep["checks"]> {
  if (result.kind === "ran") {
    return result.tests.map(({ name, status, message }) => ({ name, status, message }));
  }
  return [
    {
      name: "loading",
      status: "status" in result ? result.status : "error",
      message: result.message,
    },
  ];
}
