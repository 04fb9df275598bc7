/** The summary that is printed when a run ends. */

import { describeState } from "../concepts/state.js";
import { type RunSummary, summarizeRun } from "../trees/run-summary.js";
import type { SavedRun } from "../trees/saved-run.js";
import { type Findings, findWeaknesses } from "./findings/findings.js";
import { renderFindings } from "./findings/render.js";
import {
  formatCount,
  formatDollars,
  formatModelName,
  formatPercent,
  formatPhase,
  formatScore,
  formatSpending,
  formatVerdictCounts,
  shortId,
} from "./format.js";
import { highlightLines, highlightsOf, type TaskHighlights } from "./highlights.js";
import { type ProbedState, probedStates } from "./probes.js";
import { type Score, scoreRuns } from "./score/score.js";
import { renderTable, wrapParagraph } from "./table.js";

const PROBES_SHOWN = 10;

export type RunResult = RunSummary &
  Score &
  Findings &
  TaskHighlights & { readonly probes: readonly ProbedState[] };

export function toRunResult(run: SavedRun): RunResult {
  return {
    ...summarizeRun(run),
    ...scoreRuns([run]),
    ...highlightsOf(run.tree.evaluations),
    probes: probedStates(run.tree),
    ...findWeaknesses([run]),
  };
}

export function renderRun(run: RunResult): string {
  const voids = Object.entries(run.voidRateByDifficulty)
    .filter(([, { rate }]) => rate)
    .map(([difficulty, { rate }]) => `${difficulty} ${formatPercent(rate)}`);
  const lines = [
    `${formatModelName(run)}: ${formatCount(run.evaluations, "evaluation")}`,
    `  Score ${formatScore(run)}, at the first attempt ${formatScore(run.firstAttempt)}`,
    `  ${formatVerdictCounts(run.verdicts)}; raw success rate ${formatPercent(run.rawSuccessRate)}`,
    ...(run.testAccuracy === null
      ? []
      : [
          `  Test accuracy ${formatPercent(run.testAccuracy)}, void rate ${formatPercent(run.voidRate)}`,
        ]),
    ...highlightLines(run).map((line) => `  ${line}`),
    ...(voids.length > 0 ? [`  Void: ${voids.join(", ")}`] : []),
    ...run.phases.map((phase) => `  ${formatPhase(phase)}`),
    ...(run.usage.length > 0 ? [`  ${formatSpending(run)}, ${Math.round(run.seconds)} s`] : []),
  ];
  return [
    lines.join("\n"),
    usageTable(run),
    probeTable(run),
    ...run.warnings.map(wrapParagraph),
    renderFindings(run),
  ]
    .filter((part) => part !== "")
    .join("\n\n");
}

function usageTable({ usage, simulated }: RunResult): string {
  if (usage.every(({ costUsd }) => costUsd === null) && simulated) return "";
  if (usage.length === 0) return "";
  const right = ["Calls", "In", "Out", "Cost"].map((title) => ({ title, align: "right" as const }));
  const unmetered = usage.reduce((sum, row) => sum + row.unmetered, 0);
  const table = renderTable(
    [{ title: "Role" }, { title: "Model" }, ...right],
    usage.map((row) => [
      row.role,
      row.model,
      row.calls,
      row.input,
      row.output,
      formatDollars(row.costUsd),
    ]),
  );
  return unmetered > 0
    ? `${table}\nThe server gave no token counts for ${formatCount(unmetered, "call")}.`
    : table;
}

function probeTable({ probes }: RunResult): string {
  if (probes.length === 0) return "";
  const table = renderTable(
    [
      { title: "Node" },
      { title: "State probed in phase 3" },
      { title: "Failed" },
      { title: "Weakness" },
    ],
    probes
      .slice(0, PROBES_SHOWN)
      .map((probe) => [
        shortId(probe.node),
        describeState(probe),
        `${probe.failed} of ${probe.posed}`,
        probe.kind,
      ]),
  );
  return probes.length > PROBES_SHOWN
    ? `${table}\n${probes.length - PROBES_SHOWN} more were probed.`
    : table;
}
