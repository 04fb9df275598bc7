/** Compares one model's score and cost under several strategies, to show the scaffold's effect. */

import type { OutcomeSummary } from "../../challenges/outcome.js";
import type { Difficulty } from "../../concepts/state.js";
import { mean, sum } from "../../stats/moments.js";
import { cohensH, holmCorrection, mcNemarTest } from "../../stats/significance.js";
import { groupBy } from "../../support/collections.js";
import type { RunSummary, Spending } from "../../trees/run-summary.js";
import type { SavedRun } from "../../trees/saved-run.js";
import { runConditions } from "../comparability.js";
import { roundToFourPlaces } from "../format.js";
import type { LeaderboardEntry } from "../leaderboard.js";
import { passedFirstAttempt } from "../rates.js";
import { type LabelledEvaluation, scoredOutcomes } from "../score/evidence.js";

export interface StrategyRow extends Pick<
  LeaderboardEntry,
  "score" | "interval" | "evaluations" | "group"
> {
  readonly strategy: string;
  /** `calls`, `tokens` and `costUsd` are means per evaluation, and include every role. */
  readonly calls: number;
  readonly tokens: number;
  readonly costUsd: number | null;
  /** In flat runs, a paired test against the first row, on challenges that each scored once. */
  readonly paired?: {
    readonly gained: number;
    readonly lost: number;
    readonly h: number;
    readonly p: number;
  };
}

export interface StrategyComparison {
  readonly model: string;
  readonly simulated: boolean;
  /** Sorted by calls per evaluation, fewest first. */
  readonly rows: readonly StrategyRow[];
  /** In flat runs, each challenge's solvability over all the strategies. */
  readonly solvability: readonly {
    readonly challenge: string;
    readonly index: number;
    readonly tier: Difficulty;
  }[];
}

type ReportedEntry = Omit<LeaderboardEntry, "runs"> &
  Spending & { readonly runs: readonly RunSummary[]; readonly seconds: number };

export function compareStrategies(
  runs: readonly SavedRun[],
  models: readonly ReportedEntry[],
): StrategyComparison[] {
  const entries = models.flatMap((report) => {
    const [first, ...others] = runs.filter(({ dir }) => report.runs.some((run) => run.dir === dir));
    if (first === undefined || report.evaluations === 0) return [];
    const { strategy = "", attempts, ...rest } = runConditions(first.manifest);
    // A strategy's other roles, such as a critic, are part of the scaffold.
    const named = first.manifest.settings?.model;
    const model = typeof named === "string" ? named : report.model;
    const outcomes = first.manifest.protocol.flat ? scoredOutcomes([first, ...others]) : [];
    return { report, model, strategy, attempts, groupKey: JSON.stringify([model, rest]), outcomes };
  });
  return groupBy(entries, ({ groupKey }) => groupKey)
    .filter(({ length }) => length > 1)
    .map((group) => {
      const sorted = group.toSorted(
        (a, b) => a.report.calls / a.report.evaluations - b.report.calls / b.report.evaluations,
      );
      const tests = sorted
        .slice(1)
        .map(({ outcomes }) => pairedTest(sorted[0]?.outcomes ?? [], outcomes));
      const corrected = holmCorrection(tests.map((each) => each?.p ?? 1));
      const rows = sorted.map(({ report, model, strategy, attempts }, i): StrategyRow => {
        const { score, interval, evaluations, calls, tokens, costUsd } = report;
        const paired = tests[i - 1];
        const showAttempts = sorted.some(
          (other) => other.strategy === strategy && other.attempts !== attempts,
        );
        return {
          strategy: `${strategy}${showAttempts ? `, ${attempts ?? ""} attempts` : ""}${report.model.replace(model, "")}`,
          ...{ group: report.group, score, interval, evaluations },
          calls: roundToFourPlaces(calls / evaluations),
          tokens: Math.round((tokens.input + tokens.output) / evaluations),
          costUsd: costUsd === null ? null : costUsd / evaluations,
          paired: paired && { ...paired, p: roundToFourPlaces(corrected[i - 1] ?? 1) },
        };
      });
      const challenges = groupBy(
        sorted.flatMap(({ outcomes }) => outcomes),
        ({ challenge }) => challenge,
      ).map((results) => {
        const index = roundToFourPlaces(solvabilityIndex(results));
        return { challenge: results[0].challenge, index, tier: solvabilityTier(index) };
      });
      return {
        model: group[0].model,
        simulated: group[0].report.simulated,
        rows,
        solvability: challenges,
      };
    });
}

/** Runs McNemar's test. It needs one outcome per side, so repeated challenges are left out. */
function pairedTest(
  base: readonly LabelledEvaluation[],
  other: readonly LabelledEvaluation[],
): StrategyRow["paired"] {
  const unrepeated = (outcomes: readonly LabelledEvaluation[]): Map<string, number> =>
    new Map(
      groupBy(outcomes, ({ challenge }) => challenge)
        .filter(({ length }) => length === 1)
        .map(([{ challenge, verdict }]) => [challenge, Number(verdict === "passed")]),
    );
  const after = unrepeated(other);
  const pairs = [...unrepeated(base)].flatMap(([challenge, a]) =>
    after.has(challenge) ? { a, b: after.get(challenge) ?? 0 } : [],
  );
  if (pairs.length === 0) return undefined;
  const [gained, lost] = [
    sum(pairs.map(({ a, b }) => Number(b > a))),
    sum(pairs.map(({ a, b }) => Number(b < a))),
  ];
  const h = cohensH(mean(pairs.map(({ b }) => b)), mean(pairs.map(({ a }) => a)));
  return { gained, lost, h: roundToFourPlaces(h), p: mcNemarTest(gained, lost) };
}

const MAX_ATTEMPTS = 4;
const TIERS = [
  [80, "very easy"],
  [60, "easy"],
  [40, "medium"],
  [20, "hard"],
] as const;

/**
 * Returns A-ProS's solvability index for one challenge, from its outcomes under all strategies. A
 * failure counts as four attempts.
 */
export function solvabilityIndex(outcomes: readonly OutcomeSummary[]): number {
  const solved = outcomes.map(({ verdict }) => Number(verdict === "passed"));
  const attempts = outcomes.map(({ verdict, attempts: used }) =>
    verdict === "passed" ? Math.min(used, MAX_ATTEMPTS) : MAX_ATTEMPTS,
  );
  const firstTry = outcomes.map((each) =>
    Number(each.verdict === "passed" && passedFirstAttempt(each)),
  );
  return 100 * mean(solved) - (20 * mean(attempts)) / 3 + 30 * mean(firstTry);
}

export function solvabilityTier(index: number): Difficulty {
  return TIERS.find(([above]) => index > above)?.[1] ?? "very hard";
}
