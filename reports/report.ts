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
import { makeProfile, type Profile } from "./profile/profile.js";
import { compareStrategies, type StrategyComparison } from "./strategies/compare-strategies.js";

/** One model's runs under one set of conditions: its leaderboard entry and the data behind it. */
export type ModelReport = Omit<LeaderboardEntry, "runs"> &
  Findings &
  Spending & {
    readonly runs: readonly RunSummary[];
    readonly seconds: number;
    readonly metrics: MetricsByPhase;
    readonly profile: Profile;
  };

export interface Report extends Pick<Leaderboard, "schemaVersion" | "groups" | "differences"> {
  /** Sorted by group, then by rank. */
  readonly models: readonly ModelReport[];
  /** One comparison for each model that ran several strategies under otherwise equal conditions. */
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
    const pooled = [first, ...others] as const;
    const findings = findWeaknesses(pooled);
    return [
      {
        ...entry,
        ...findings,
        profile: makeProfile(pooled, entry, findings),
        ...totalSpending(pooled.flatMap(({ manifest }) => manifest.usage)),
        seconds: pooled.reduce((total, { manifest }) => total + manifest.seconds, 0),
        runs: pooled.map(summarizeRun),
        metrics: computeMetrics(pooled),
      },
    ];
  });
  return { ...board, models, strategies: compareStrategies(runs, models) };
}
