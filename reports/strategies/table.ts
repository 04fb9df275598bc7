import { DIFFICULTIES } from "../../concepts/state.js";
import { formatDollars, formatModelName, formatScore } from "../format.js";
import type { MetricTable } from "../metrics/tables.js";
import type { StrategyComparison } from "./compare-strategies.js";

export function strategyTable(comparison: StrategyComparison): MetricTable {
  const { rows, solvability } = comparison;
  const isPaired = rows.some(({ paired }) => paired);
  const tiers = DIFFICULTIES.map(
    (tier) => `${solvability.filter((each) => each.tier === tier).length} ${tier}`,
  );
  const notes = [
    "Calls are for one evaluation, and the cost for a hundred.",
    isPaired &&
      "+ and − count the challenges that it gained and lost against the first row, and p is McNemar's, with Holm's correction.",
    solvability.length > 0 &&
      `Over all these strategies, the challenges proved: ${tiers.join(", ")}.`,
  ];
  return {
    title: `Strategies of ${formatModelName(comparison)}`,
    columns: ["strategy", "score (95%)", "calls", "cost", ...(isPaired ? ["change (p)"] : [])],
    rows: rows.map(({ strategy, calls, costUsd, paired, ...row }) => [
      strategy,
      formatScore(row),
      calls.toFixed(1),
      formatDollars(costUsd === null ? null : 100 * costUsd),
      ...(isPaired
        ? [
            paired
              ? `+${paired.gained} −${paired.lost} (${paired.p < 0.001 ? "<0.001" : paired.p.toFixed(3)})`
              : "",
          ]
        : []),
    ]),
    numeric: true,
    note: notes.filter(Boolean).join(" "),
  };
}
