/** Turns what a task found into an outcome. */

import { type Outcome, type Step, type Summary } from "../concepts/outcome.js";
import { mean, sum } from "../stats/moments.js";
import type { Assignment, Task, TaskContext } from "./task.js";
import { afterVerdict, unfinished } from "./unjudgeable.js";

export interface Ruling extends Pick<
  Summary,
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
export interface Notebook {
  title: string;
  readonly transcript: Step[];
}

export type Play = (
  assignment: Assignment,
  context: TaskContext,
  notes: Notebook,
) => Promise<Ruling>;

/** If `play` throws, the verdict is `void` or `error`, and the notes are kept. */
export function ruledBy(play: Play): Task["evaluate"] {
  return async (assignment, context) => {
    const notes: Notebook = { title: "", transcript: [] };
    const result = await play(assignment, context, notes).then(resultOf, unfinished);
    return { ...result, ...notes, challenge: assignment.item ?? notes.title };
  };
}

export function resultOf({
  passed,
  endings,
  reward = Number(passed),
  attempts: [attempts, attemptsAllowed] = [1, 1],
  labels,
  ...rest
}: Ruling): Omit<Outcome, "challenge" | keyof Notebook> {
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
export async function eachConcept(
  { concepts }: Assignment,
  play: (concept: string) => Promise<Ruling>,
): Promise<Ruling> {
  const rulings: Ruling[] = [];
  for (const concept of concepts) {
    const hasFailed = rulings.some(({ passed }) => !passed);
    const ruling = await (hasFailed ? afterVerdict(play(concept)) : play(concept));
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
