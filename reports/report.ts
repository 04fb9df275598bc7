import {
  type RunSummary,
  type Spending,
  summarizeRun,
  totalSpending,
} from "../trees/run-summary.js";
import type { SavedRun } from "../trees/saved-run.js";
import { groupByConditions } from "./comparability.js";
import { type Findings, findWeaknesses } from "./findings/findings.js";
import { type Leaderboard, type LeaderboardEntry, makeLeaderboard } from "./leaderboard.js";
import { computeMetrics, type MetricsByPhase } from "./metrics/measure.js";
import { compareStrategies, type StrategyComparison } from "./strategies/compare-strategies.js";

/** One model's runs under one set of conditions: its entry in the leaderboard, and all behind it. */
export type ModelReport = Omit<LeaderboardEntry, "runs"> &
  Findings &
  Spending & {
    readonly runs: readonly RunSummary[];
    readonly seconds: number;
    readonly metrics: MetricsByPhase;
  };

export interface Report extends Pick<Leaderboard, "schemaVersion" | "groups" | "differences"> {
  /** By group, and then by rank. */
  readonly models: readonly ModelReport[];
  /** For each model that was run under several strategies, and otherwise alike. */
  readonly strategies: readonly StrategyComparison[];
}

export function makeReport(runs: readonly SavedRun[]): Report {
  const { entries, ...board } = makeLeaderboard(runs);
  const groups = groupByConditions(runs);
  const models = entries.flatMap((entry): ModelReport[] => {
    const [first, ...others] = (groups[entry.group - 1] ?? []).filter(
      ({ manifest }) => manifest.model === entry.model,
    );
    if (first === undefined) return [];
    const own = [first, ...others] as const;
    return [
      {
        ...entry,
        ...findWeaknesses(own),
        ...totalSpending(own.flatMap(({ manifest }) => manifest.usage)),
        seconds: own.reduce((total, { manifest }) => total + manifest.seconds, 0),
        runs: own.map(summarizeRun),
        metrics: computeMetrics(own),
      },
    ];
  });
  return { ...board, models, strategies: compareStrategies(runs, models) };
}
