import { createHash } from "node:crypto";
import { type OutcomeSummary, outcomeSummarySchema } from "../../challenges/outcome.js";
import { isRecord } from "../../datasets/files/row.js";
import type { TaskItem } from "../../tasks/task.js";
import { type CallEntry, readJournal, type SavedSelection } from "../../trees/journal.js";
import type { Manifest } from "../../trees/manifest.js";
import { readTree } from "../../trees/saved-run.js";

/** The journalled work that a resumed run reuses instead of repeating. */
export interface JournalReplay {
  readonly selections: Map<number, SavedSelection>;
  readonly finished: Map<number, { key: string; summary: OutcomeSummary }>;
  /** Replies and sandbox results by key, kept only for evaluations that have no outcome yet. */
  readonly partial: Map<number, Map<string, unknown>>;
}

export async function loadJournalReplay(
  dir: string,
  manifest: Manifest,
  items: readonly TaskItem[] | undefined,
  onCall: (call: CallEntry) => void,
  warn: (message: string) => void,
): Promise<JournalReplay> {
  const replay: JournalReplay = { selections: new Map(), finished: new Map(), partial: new Map() };
  const unselected: OutcomeLocation[] = [];
  for await (const entry of readJournal(dir, { warn })) {
    if (entry.type === "selection") {
      replay.selections.set(entry.evaluation, entry);
      continue;
    }
    const { evaluation, key } = entry;
    if (entry.type === "outcome") {
      replay.finished.set(evaluation, { key, summary: outcomeSummarySchema.parse(entry.outcome) });
      replay.partial.delete(evaluation);
      if (!replay.selections.has(evaluation)) {
        const { outcome, ...location } = entry;
        unselected.push(location);
      }
      continue;
    }
    if (entry.type === "call") onCall(entry);
    const answers = replay.partial.get(evaluation) ?? new Map<string, unknown>();
    replay.partial.set(
      evaluation,
      answers.set(key, entry.type === "call" ? entry.reply : entry.result),
    );
  }
  if (unselected.length > 0) await inferSelections(dir, unselected, manifest, items, replay);
  return replay;
}

interface OutcomeLocation extends Partial<Pick<SavedSelection, "phase" | "state">> {
  readonly evaluation: number;
  readonly node: string;
  readonly key: string;
}

/** Infers selections from outcomes, because run format 1 does not journal selections. */
async function inferSelections(
  dir: string,
  outcomes: readonly OutcomeLocation[],
  manifest: Manifest,
  items: readonly TaskItem[] | undefined,
  { selections, finished }: JournalReplay,
): Promise<void> {
  // Some format 1 journals name only the node, so its state and phase come from the tree.
  const tree = outcomes.every(({ state }) => state)
    ? undefined
    : await readTree(dir).catch(() => undefined);
  for (const { evaluation, node, key, ...location } of outcomes) {
    const state = location.state ?? tree?.nodes.find(({ id }) => id === node);
    const phase = location.phase ?? tree?.evaluations[evaluation - 1]?.phase;
    if (state === undefined || phase === undefined) continue;
    const matchesKey = (item?: string): boolean =>
      selectionKey(manifest, { node, phase, state, item }) === key;
    const named = finished.get(evaluation)?.summary.challenge;
    const item = items && (matchesKey(named) ? named : items.find(({ id }) => matchesKey(id))?.id);
    if (matchesKey(item)) selections.set(evaluation, { node, phase, state, item });
  }
}

/** Hashes an evaluation's inputs, so that a resume can check that they have not changed. */
export function selectionKey(
  { renamedFrom, settings }: Manifest,
  { node, phase, state, item }: SavedSelection,
): string {
  const model = renamedFrom ?? settings?.model;
  return contentDigest([
    settings?.seed,
    model,
    node,
    state.concepts,
    state.difficulty,
    item,
    phase === 3,
  ]);
}

/** Returns a short hash of JSON data that does not depend on key order. */
export function contentDigest(value: unknown): string {
  const json = JSON.stringify(value, (_key, inner: unknown) =>
    isRecord(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );
  return createHash("sha256").update(json).digest("base64url").slice(0, 16);
}

/** Returns a function that keys requests by content hash, numbering identical ones in order. */
export function createRequestKeys(): (request: unknown) => string {
  const counts = new Map<string, number>();
  return (request) => {
    const content = contentDigest(request);
    const count = (counts.get(content) ?? 0) + 1;
    counts.set(content, count);
    return `${content}.${count}`;
  };
}
