/** Turns what a task found, or the error that it threw, into an outcome. */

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
  /** The task's own verdicts, one for each episode or sample. The first is a failure's reason. */
  readonly endings: readonly string[];
  /** From 0 to 1, for the search. By default 1 for a pass and 0 otherwise. */
  readonly reward?: number;
  readonly attempts?: readonly [used: number, allowed: number];
}

/** Filled in as an evaluation goes, so that it is there however that ends. */
export interface EvaluationNotes {
  title: string;
  readonly transcript: TranscriptStep[];
}

export type PlayEvaluation = (
  assignment: Assignment,
  context: TaskContext,
  notes: EvaluationNotes,
) => Promise<TaskResult>;

/** If `play` throws, the verdict is `void` or `error`, and the notes are kept. */
export function evaluateWith(play: PlayEvaluation): Task["evaluate"] {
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

/** For concepts that cannot be blended: an episode for each. It is passed if all of them are. */
export async function playEachConcept(
  { concepts }: Assignment,
  play: (concept: string) => Promise<TaskResult>,
): Promise<TaskResult> {
  const rulings: TaskResult[] = [];
  for (const concept of concepts) {
    const hasFailed = rulings.some(({ passed }) => !passed);
    const ruling = await (hasFailed ? ignoreFailureAfterVerdict(play(concept)) : play(concept));
    if (ruling) rulings.push(ruling);
  }
  const worstFirst = rulings.toSorted((a, b) => Number(a.passed) - Number(b.passed));
  const most = (end: 0 | 1): number =>
    Math.max(...rulings.map(({ attempts }) => attempts?.[end] ?? 1));
  return {
    passed: rulings.every(({ passed }) => passed),
    firstAttemptPassed: rulings.every((each) => each.firstAttemptPassed ?? each.passed),
    endings: worstFirst.flatMap(({ endings }) => endings),
    explanation: worstFirst[0]?.explanation,
    reward: mean(rulings.map(({ reward, passed }) => reward ?? Number(passed))),
    attempts: [most(0), most(1)],
    metrics: merged(
      rulings.map(({ metrics }) => metrics),
      mean,
    ),
    labels: merged(
      rulings.map(({ labels }) => labels),
      (lists) => lists.flat(),
    ),
    ratios: merged(
      rulings.map(({ ratios }) => ratios),
      (all) => ({ of: sum(all.flatMap(({ of }) => of)), per: sum(all.map(({ per }) => per)) }),
    ),
  };
}

function merged<T>(
  records: readonly (Record<string, T> | undefined)[],
  combine: (values: T[]) => T,
): Record<string, T> {
  const names = new Set(records.flatMap((record) => Object.keys(record ?? {})));
  const valuesOf = (name: string): T[] =>
    records.map((record) => record?.[name]).filter((value) => value !== undefined);
  return Object.fromEntries([...names].map((name) => [name, combine(valuesOf(name))]));
}

/** Draws up to `count` samples. The first decides the verdict, so a later breakdown only ends them. */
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
 * Independent tries at one challenge. The first decides the verdict, which so remains a draw of
 * pass@1; the reward and the metrics count them all.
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

/** The challenge or its tests cannot judge anyone. The verdict is `void`. */
export class InvalidChallengeError extends Error {
  override readonly name = "Unjudgeable";

  constructor(
    readonly reason: string,
    explanation: string,
  ) {
    super(explanation);
  }
}

/** The result of an evaluation that threw: `void` after `Unjudgeable`, and else `error`. */
export function resultFromError(
  error: unknown,
): SearchResult & { reason: string; explanation: string } {
  return error instanceof InvalidChallengeError
    ? { ...unscoredResult("void"), reason: error.reason, explanation: error.message }
    : { ...unscoredResult("error"), reason: "error", explanation: errorMessage(error) };
}

/**
 * For work that cannot change a verdict which is already known. If a model or the judge breaks
 * down in it, this gives undefined, and the verdict stands.
 */
export async function ignoreFailureAfterVerdict<T>(work: T | Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof ModelError || error instanceof InvalidChallengeError) return undefined;
    throw error;
  }
}
