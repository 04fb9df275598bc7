import { modelName, percent } from "../reports/format.js";
import { makeLeaderboard } from "../reports/leaderboard.js";
import type { SavedRun } from "../trees/saved-run.js";

/** A line for each model whose pooled score misses the gate, or would if unscored outcomes had failed. */
export function missedGates(runs: readonly SavedRun[], given: number | undefined): string[] {
  const gate = given ?? runs[0]?.manifest.settings?.failUnder;
  if (typeof gate !== "number") return [];
  return makeLeaderboard(runs).entries.flatMap((entry) => {
    const { score, scoreRange } = entry;
    const scores = `${modelName(entry)} scores ${percent(score)}`;
    if (score === null || score < gate) return `${scores}, below --fail-under ${gate}.`;
    if (scoreRange === undefined || scoreRange[0] >= gate) return [];
    return `${scores}, but ${percent(scoreRange[0])} if its void and error outcomes had failed, which is below --fail-under ${gate}.`;
  });
}
