/** What is said of a run when it ends. */

import { describeState } from "../concepts/state.js";
import { summarizeRun } from "../trees/run-summary.js";
import type { SavedRun } from "../trees/saved-run.js";
import {
  counted,
  dollars,
  modelName,
  percent,
  phaseLine,
  spendingLine,
  verdictCounts,
  withInterval,
} from "./format.js";
import { probesOf } from "./probes.js";
import { scoreRuns } from "./score/score.js";
import { paragraph, table } from "./table.js";

const PROBES_SHOWN = 10;

/** Pass the score if it is at hand: it takes two regressions. */
export function renderRun(run: SavedRun, score = scoreRuns([run])): string {
  const summary = summarizeRun(run);
  const voids = Object.entries(score.voidRateByDifficulty)
    .filter(([, { rate }]) => rate)
    .map(([difficulty, { rate }]) => `${difficulty} ${percent(rate)}`);
  const lines = [
    `${modelName(summary)}: ${counted(summary.evaluations, "evaluation")}`,
    `  Score ${withInterval(score)}, at the first attempt ${withInterval(score.firstAttempt)}`,
    `  ${verdictCounts(summary.verdicts)}; raw success rate ${percent(score.rawSuccessRate)}`,
    ...(score.testAccuracy === null
      ? []
      : [`  Test accuracy ${percent(score.testAccuracy)}, void rate ${percent(score.voidRate)}`]),
    ...(voids.length > 0 ? [`  Void: ${voids.join(", ")}`] : []),
    ...summary.phases.map((phase) => `  ${phaseLine(phase)}`),
    ...(summary.usage.length > 0
      ? [`  ${spendingLine(summary)}, ${Math.round(summary.seconds)} s`]
      : []),
  ];
  return [lines.join("\n"), usageTable(run), probeTable(run), ...score.warnings.map(paragraph)]
    .filter((part) => part !== "")
    .join("\n\n");
}

function usageTable({ manifest }: SavedRun): string {
  if (manifest.usage.every(({ costUsd }) => costUsd === null) && manifest.simulated) return "";
  if (manifest.usage.length === 0) return "";
  const right = ["Calls", "In", "Out", "Cost"].map((title) => ({ title, align: "right" as const }));
  const unmetered = manifest.usage.reduce((sum, row) => sum + row.unmetered, 0);
  const drawn = table(
    [{ title: "Role" }, { title: "Model" }, ...right],
    manifest.usage.map((row) => [
      row.role,
      row.model,
      row.calls,
      row.input,
      row.output,
      dollars(row.costUsd),
    ]),
  );
  return unmetered > 0
    ? `${drawn}\nThe server gave no token counts for ${counted(unmetered, "call")}.`
    : drawn;
}

function probeTable({ tree }: SavedRun): string {
  const probes = probesOf(tree);
  if (probes.length === 0) return "";
  const drawn = table(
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
    ? `${drawn}\n${probes.length - PROBES_SHOWN} more were probed.`
    : drawn;
}

/** Imported nodes have UUIDs, of which the start is enough to name one. */
export function shortId(id: string): string {
  return /^[0-9a-f]{8}-/.test(id) ? id.slice(0, 8) : id;
}
