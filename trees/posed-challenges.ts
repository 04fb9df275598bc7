import type { Challenge } from "../challenges/challenge.js";
import { isScored } from "../challenges/outcome.js";
import { readJournal } from "./journal.js";

/**
 * Returns the challenges of a run's scored evaluations. They are in the order of selection, since
 * the journal's order depends on timing.
 */
export async function readPosedChallenges(
  dir: string,
  warn?: (message: string) => void,
): Promise<Challenge[]> {
  const posed: [number, Challenge][] = [];
  for await (const entry of readJournal(dir, { withoutJobs: true, warn })) {
    if (entry.type === "outcome" && isScored(entry.outcome) && entry.outcome.posed)
      posed.push([entry.evaluation, entry.outcome.posed]);
  }
  return posed.sort(([a], [b]) => a - b).map(([, challenge]) => challenge);
}
