import { createHash } from "node:crypto";
import { type OutcomeSummary, outcomeSummarySchema } from "../../challenges/outcome.js";
import { isRecord } from "../../datasets/files/row.js";
import { type CallEntry, readJournal } from "../../trees/journal.js";

/** What a run's journal saves it from doing again. */
export interface JournalReplay {
  readonly finished: Map<number, { key: string; summary: OutcomeSummary }>;
  /** Replies and sandbox results by key, kept only for evaluations that have no outcome yet. */
  readonly partial: Map<number, Map<string, unknown>>;
}

export async function loadJournalReplay(
  dir: string,
  onCall: (call: CallEntry) => void,
  warn: (message: string) => void,
): Promise<JournalReplay> {
  const replay: JournalReplay = { finished: new Map(), partial: new Map() };
  for await (const entry of readJournal(dir, { warn })) {
    const { evaluation, key } = entry;
    if (entry.type === "outcome") {
      replay.finished.set(evaluation, { key, summary: outcomeSummarySchema.parse(entry.outcome) });
      replay.partial.delete(evaluation);
      continue;
    }
    if (entry.type === "call") onCall(entry);
    const answers = replay.partial.get(evaluation) ?? new Map<string, unknown>();
    replay.partial.set(
      evaluation,
      answers.set(key, entry.type === "call" ? entry.reply : entry.result),
    );
  }
  return replay;
}

/** Equal for equal data, in whatever order its keys were written. */
export function contentDigest(value: unknown): string {
  const json = JSON.stringify(value, (_key, inner: unknown) =>
    isRecord(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );
  return createHash("sha256").update(json).digest("base64url").slice(0, 16);
}

/** Names an evaluation's requests by their content, and equal ones by their order. */
export function createRequestKeys(): (request: unknown) => string {
  const counts = new Map<string, number>();
  return (request) => {
    const content = contentDigest(request);
    const count = (counts.get(content) ?? 0) + 1;
    counts.set(content, count);
    return `${content}.${count}`;
  };
}
