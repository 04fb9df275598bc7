import type { TranscriptStep } from "../challenges/outcome.js";
import { type CallEntry, type JournalOptions, readJournal } from "../trees/journal.js";

/** An evaluation's transcript and model calls, which are in the journal but not in the tree. */
export interface EvaluationTexts {
  readonly transcript: readonly TranscriptStep[];
  readonly calls: readonly Omit<CallEntry, "evaluation" | "type" | "key">[];
}

/**
 * Yields each evaluation's texts as its outcome is read, so only unfinished evaluations stay in
 * memory. Evaluations with no outcome come last.
 */
export async function* streamEvaluationTexts(
  dir: string,
  options: JournalOptions,
): AsyncGenerator<[number, EvaluationTexts]> {
  const pending = new Map<number, EvaluationTexts["calls"][number][]>();
  for await (const entry of readJournal(dir, { ...options, withoutJobs: true })) {
    if (entry.type === "job" || entry.type === "selection") continue;
    const calls = pending.get(entry.evaluation) ?? [];
    if (entry.type === "call") {
      const { evaluation, type, key, ...call } = entry;
      pending.set(evaluation, [...calls, call]);
    } else {
      pending.delete(entry.evaluation);
      yield [entry.evaluation, { transcript: entry.outcome.transcript, calls }];
    }
  }
  for (const [number, calls] of pending) yield [number, { transcript: [], calls }];
}

export async function readEvaluationTexts(
  dir: string,
  numbers: readonly number[],
  warn?: (message: string) => void,
): Promise<Map<number, EvaluationTexts>> {
  const texts = new Map<number, EvaluationTexts>();
  for await (const [number, found] of streamEvaluationTexts(dir, { only: new Set(numbers), warn }))
    if (!texts.has(number)) texts.set(number, found);
  return texts;
}
