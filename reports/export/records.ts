import { InputError } from "../../support/errors.js";
import { readJournal } from "../../trees/journal.js";
import type { SavedRun } from "../../trees/saved-run.js";
import type { ExportResult } from "./exporter.js";

/** Exports the records that evaluations collected as JSON Lines, in evaluation order. */
export async function exportRecords(
  runs: readonly SavedRun[],
  warn: (message: string) => void,
): Promise<ExportResult> {
  const lines: string[] = [];
  for (const { dir } of runs) {
    const found: { evaluation: number; line: string }[] = [];
    for await (const entry of readJournal(dir, { warn })) {
      if (entry.type !== "outcome") continue;
      const { evaluation, outcome } = entry;
      for (const record of outcome.records ?? [])
        found.push({
          evaluation,
          line: `${JSON.stringify({ challenge: outcome.challenge, ...record })}\n`,
        });
    }
    for (const { line } of found.sort((a, b) => a.evaluation - b.evaluation)) lines.push(line);
  }
  if (lines.length === 0)
    throw new InputError(
      "The journals of these runs hold no records. Export a run of --strategy codeprm with the mode collect.",
    );
  return { content: lines.join(""), count: lines.length, noun: "record" };
}
