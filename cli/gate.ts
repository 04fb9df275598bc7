import { modelName, percent } from "../reports/format.js";
import { makeLeaderboard } from "../reports/leaderboard.js";
import type { SavedRun } from "../trees/saved-run.js";

/** A line for each model whose pooled score is below the gate, or missing. */
export function missedGates(runs: readonly SavedRun[], given: number | undefined): string[] {
  const gate = given ?? runs[0]?.manifest.settings?.failUnder;
  if (typeof gate !== "number") return [];
  return makeLeaderboard(runs)
    .entries.filter(({ score }) => score === null || score < gate)
    .map(
      (entry) => `${modelName(entry)} scores ${percent(entry.score)}, below --fail-under ${gate}.`,
    );
}
