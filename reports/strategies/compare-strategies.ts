/** How much of a score is the scaffold's: one model under several strategies, against what each costs. */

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
  /** These three are for one evaluation, and count every role. */
  readonly calls: number;
  readonly tokens: number;
  readonly costUsd: number | null;
  /** Against the first row, on the challenges of a flat run that both met once. */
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
  /** The fewest calls first. */
  readonly rows: readonly StrategyRow[];
  /** In flat runs, how each challenge fared over all the strategies. */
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
    return { report, model, strategy, attempts, alike: JSON.stringify([model, rest]), outcomes };
  });
  return groupBy(entries, ({ alike }) => alike)
    .filter(({ length }) => length > 1)
    .map((group) => {
      const sorted = group.toSorted(
        (a, b) => a.report.calls / a.report.evaluations - b.report.calls / b.report.evaluations,
      );
      const pairings = sorted
        .slice(1)
        .map(({ outcomes }) => pairing(sorted[0]?.outcomes ?? [], outcomes));
      const corrected = holmCorrection(pairings.map((each) => each?.p ?? 1));
      const rows = sorted.map(({ report, model, strategy, attempts }, i): StrategyRow => {
        const { score, interval, evaluations, calls, tokens, costUsd } = report;
        const paired = pairings[i - 1];
        const isTwin = sorted.some(
          (other) => other.strategy === strategy && other.attempts !== attempts,
        );
        return {
          strategy: `${strategy}${isTwin ? `, ${attempts ?? ""} attempts` : ""}${report.model.replace(model, "")}`,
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
      ).map((met) => {
        const index = roundToFourPlaces(solvabilityIndex(met));
        return { challenge: met[0].challenge, index, tier: solvabilityTier(index) };
      });
      return {
        model: group[0].model,
        simulated: group[0].report.simulated,
        rows,
        solvability: challenges,
      };
    });
}

/** McNemar's test takes one outcome on each side, so a challenge with several is left out. */
function pairing(
  base: readonly LabelledEvaluation[],
  other: readonly LabelledEvaluation[],
): StrategyRow["paired"] {
  const once = (outcomes: readonly LabelledEvaluation[]): Map<string, number> =>
    new Map(
      groupBy(outcomes, ({ challenge }) => challenge)
        .filter(({ length }) => length === 1)
        .map(([{ challenge, verdict }]) => [challenge, Number(verdict === "passed")]),
    );
  const after = once(other);
  const pairs = [...once(base)].flatMap(([challenge, a]) =>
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

const MOST_ATTEMPTS = 4;
const TIERS = [
  [80, "very easy"],
  [60, "easy"],
  [40, "medium"],
  [20, "hard"],
] as const;

/** A-ProS's index of one challenge, over the workflows that met it. A failure counts four attempts. */
export function solvabilityIndex(outcomes: readonly OutcomeSummary[]): number {
  const solved = outcomes.map(({ verdict }) => Number(verdict === "passed"));
  const attempts = outcomes.map(({ verdict, attempts: used }) =>
    verdict === "passed" ? Math.min(used, MOST_ATTEMPTS) : MOST_ATTEMPTS,
  );
  const atOnce = outcomes.map((each) =>
    Number(each.verdict === "passed" && passedFirstAttempt(each)),
  );
  return 100 * mean(solved) - (20 * mean(attempts)) / 3 + 30 * mean(atOnce);
}

export function solvabilityTier(index: number): Difficulty {
  return TIERS.find(([above]) => index > above)?.[1] ?? "very hard";
}
