import type { TaskItem } from "../../tasks/task.js";
import { contentDigest } from "../run/replay.js";

/** Hashes items without their exclusions, cautions and ratings, which vary by machine and version. */
export function itemsDigest(items: readonly (Partial<TaskItem> & { rating?: unknown })[]): string {
  return contentDigest(items.map(({ excluded, caution, sourceFile, rating, ...item }) => item));
}

/**
 * Identifies a bank in a run's protocol. A flat run that covers only part of the bank also records
 * the count, because it is comparable only with runs that cover the same part.
 */
export function describeBank(items: readonly TaskItem[], visited: number): string {
  const bank = `bank ${contentDigest(items.map(({ caution, sourceFile, ...item }) => item))}`;
  return visited < items.length ? `the first ${visited} of ${bank}` : bank;
}
