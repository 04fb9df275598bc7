/** Converts a task's result, or the error that it threw, into an outcome. */

import {
  type Outcome,
  type OutcomeSummary,
  type SearchResult,
  type TranscriptStep,
  unscoredResult,
} from "../challenges/outcome.js";
import { ModelError } from "../models/model.js";
import { mean, sum } from "../stats/moments.js";
import { passAtK } from "../stats/pass-at-k.js";
import { errorMessage } from "../support/errors.js";
import type { Assignment, Task, TaskContext } from "./task.js";

export interface TaskResult extends Pick<
  OutcomeSummary,
  "explanation" | "metrics" | "ratios" | "labels" | "firstAttemptPassed"
> {
  readonly passed: boolean;
  /** How each episode or sample ended, in the task's terms. The first is a failure's reason. */
  readonly endings: readonly string[];
  /** The reward for the search, from 0 to 1. Defaults to 1 for a pass and 0 otherwise. */
  readonly reward?: number;
  readonly attempts?: readonly [used: number, allowed: number];
}

/** Filled in during an evaluation, so that the title and transcript survive an error. */
export interface EvaluationNotes {
  title: string;
  readonly transcript: TranscriptStep[];
}

export type EvaluationPlayer = (
  assignment: Assignment,
  context: TaskContext,
  notes: EvaluationNotes,
) => Promise<TaskResult>;

/**
 * Builds a task's `evaluate` from `play`. If `play` throws, the verdict is `void` or `error`, and
 * the notes are kept.
 */
export function evaluateWith(play: EvaluationPlayer): Task["evaluate"] {
  return async (assignment, context) => {
    const notes: EvaluationNotes = { title: "", transcript: [] };
    const result = await play(assignment, context, notes).then(toOutcomeFields, resultFromError);
    return { ...result, ...notes, challenge: assignment.item ?? notes.title };
  };
}

export function toOutcomeFields({
  passed,
  endings,
  reward = Number(passed),
  attempts: [attempts, attemptsAllowed] = [1, 1],
  labels,
  ...rest
}: TaskResult): Omit<Outcome, "challenge" | keyof EvaluationNotes> {
  return {
    ...rest,
    verdict: passed ? "passed" : "failed",
    passedShare: reward,
    erroredShare: 0,
    attempts,
    attemptsAllowed,
    fixerRan: false,
    reason: passed ? undefined : endings[0],
    labels: { ...labels, stop: [...endings] },
  };
}

/**
 * Plays one episode per concept, for concepts that cannot be combined in one challenge. The merged
 * result passes only if every episode does.
 */
export async function playEachConcept(
  { concepts }: Assignment,
  play: (concept: string) => Promise<TaskResult>,
): Promise<TaskResult> {
  const results: TaskResult[] = [];
  for (const concept of concepts) {
    const hasFailed = results.some(({ passed }) => !passed);
    const result = await (hasFailed ? ignoreFailureAfterVerdict(play(concept)) : play(concept));
    if (result) results.push(result);
  }
  const worstFirst = results.toSorted((a, b) => Number(a.passed) - Number(b.passed));
  const maxAttempts = (index: 0 | 1): number =>
    Math.max(...results.map(({ attempts }) => attempts?.[index] ?? 1));
  return {
    passed: results.every(({ passed }) => passed),
    firstAttemptPassed: results.every((each) => each.firstAttemptPassed ?? each.passed),
    endings: worstFirst.flatMap(({ endings }) => endings),
    explanation: worstFirst[0]?.explanation,
    reward: mean(results.map(({ reward, passed }) => reward ?? Number(passed))),
    attempts: [maxAttempts(0), maxAttempts(1)],
    metrics: mergeRecords(
      results.map(({ metrics }) => metrics),
      mean,
    ),
    labels: mergeRecords(
      results.map(({ labels }) => labels),
      (lists) => lists.flat(),
    ),
    ratios: mergeRecords(
      results.map(({ ratios }) => ratios),
      (all) => ({ of: sum(all.flatMap(({ of }) => of)), per: sum(all.map(({ per }) => per)) }),
    ),
  };
}

function mergeRecords<T>(
  records: readonly (Record<string, T> | undefined)[],
  combine: (values: T[]) => T,
): Record<string, T> {
  const names = new Set(records.flatMap((record) => Object.keys(record ?? {})));
  const valuesOf = (name: string): T[] =>
    records.map((record) => record?.[name]).filter((value) => value !== undefined);
  return Object.fromEntries([...names].map((name) => [name, combine(valuesOf(name))]));
}

/**
 * Draws up to `count` samples. The first decides the verdict, so a model error or an invalid
 * challenge in a later sample only stops the sampling.
 */
export async function drawSamples<T>(count: number, draw: (i: number) => Promise<T>): Promise<T[]> {
  const samples = [await draw(0)];
  while (samples.length < count) {
    const sample = await ignoreFailureAfterVerdict(draw(samples.length));
    if (sample === undefined) break;
    samples.push(sample);
  }
  return samples;
}

/**
 * Combines independent samples of one challenge. The first decides the verdict, which keeps it an
 * unbiased sample of pass@1; the reward and the metrics use all of them.
 */
export function resultFromSamples(
  samples: readonly { passed: boolean; ending: string; explanation?: string }[],
): TaskResult {
  const [n, correct] = [samples.length, samples.filter(({ passed }) => passed).length];
  const ks = [1, 2, 5].filter((k) => k <= n);
  return {
    passed: samples[0]?.passed ?? false,
    explanation: samples[0]?.explanation,
    endings: samples.map(({ ending }) => ending),
    reward: correct / n,
    metrics: Object.fromEntries(ks.map((k) => [`passAt${k}`, passAtK(n, correct, k)])),
  };
}

/** Thrown when a challenge or its tests cannot grade a solution. The verdict is `void`. */
export class InvalidChallengeError extends Error {
  override readonly name = "InvalidChallengeError";

  constructor(
    readonly reason: string,
    explanation: string,
  ) {
    super(explanation);
  }
}

/** Converts a thrown error to a result: `void` for `InvalidChallengeError`, otherwise `error`. */
export function resultFromError(
  error: unknown,
): SearchResult & { reason: string; explanation: string } {
  return error instanceof InvalidChallengeError
    ? { ...unscoredResult("void"), reason: error.reason, explanation: error.message }
    : { ...unscoredResult("error"), reason: "error", explanation: errorMessage(error) };
}

/**
 * Awaits work that cannot change an already known verdict. Returns undefined if the work throws
 * `ModelError` or `InvalidChallengeError`, so that the verdict is kept.
 */
export async function ignoreFailureAfterVerdict<T>(work: T | Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof ModelError || error instanceof InvalidChallengeError) return undefined;
    throw error;
  }
}
