/** The summary that is printed when a run ends. */

import { describeState } from "../concepts/state.js";
import { type RunSummary, summarizeRun } from "../trees/run-summary.js";
import type { SavedRun } from "../trees/saved-run.js";
import { type Findings, findWeaknesses } from "./findings/findings.js";
import { renderFindings } from "./findings/render.js";
import {
  explainVerdictCounts,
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
import { makeProfile, type Profile } from "./profile/profile.js";
import { renderProfile } from "./profile/render.js";
import { type Score, scoreRuns } from "./score/score.js";
import { renderTable, wrapParagraph } from "./table.js";

const PROBES_SHOWN = 10;
/** A state may fail every time just because its level is hard, so none of these says "weakness". */
const PROBE_KINDS: Record<ProbedState["kind"], string> = {
  systematic: "consistently",
  incidental: "sometimes",
  "not-reproduced": "not reproduced",
  inconclusive: "inconclusive",
};

export type RunResult = RunSummary &
  Score &
  Findings &
  TaskHighlights & { readonly probes: readonly ProbedState[]; readonly profile: Profile };

export function toRunResult(run: SavedRun): RunResult {
  const [score, findings] = [scoreRuns([run]), findWeaknesses([run])];
  return {
    ...summarizeRun(run),
    ...score,
    ...highlightsOf(run.tree.evaluations),
    probes: probedStates(run.tree),
    ...findings,
    profile: makeProfile([run], score, findings),
  };
}

/** Renders what a user sees when a run ends: the answer, any warnings, and the cost. */
export function renderRun(run: RunResult): string {
  const facts = [
    `${formatCount(run.evaluations, "challenge")}: ${explainVerdictCounts(run.verdicts)}.`,
    ...highlightLines(run),
    ...(run.usage.length > 0 ? [`${formatSpending(run)}, ${Math.round(run.seconds)} s.`] : []),
  ];
  return joinParts([
    renderProfile(run.profile),
    run.findings.length > 0 ? renderFindings(run) : "",
    ...run.warnings.map(wrapParagraph),
    facts.map(wrapParagraph).join("\n"),
    usageTable(run),
  ]);
}

function joinParts(parts: readonly string[]): string {
  return parts.filter((part) => part !== "").join("\n\n");
}

/** Renders the figures of the search itself, for `inspect`. */
export function renderRunDetails(run: RunResult): string {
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
  return joinParts([
    lines.join("\n"),
    usageTable(run),
    probeTable(run),
    ...run.warnings.map(wrapParagraph),
    renderFindings(run),
    renderProfile(run.profile),
  ]);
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
      { title: "It fails" },
    ],
    probes
      .slice(0, PROBES_SHOWN)
      .map((probe) => [
        shortId(probe.node),
        describeState(probe),
        `${probe.failed} of ${probe.posed}`,
        PROBE_KINDS[probe.kind],
      ]),
  );
  return probes.length > PROBES_SHOWN
    ? `${table}\n${probes.length - PROBES_SHOWN} more were probed.`
    : table;
}
