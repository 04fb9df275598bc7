/** The data sent to the viewer page. Evaluations' long texts are loaded separately, on demand. */

import type { SavedRun } from "../../trees/saved-run.js";
import { pairwiseVerdicts } from "../compare.js";
import type { EvaluationTexts } from "../evaluation-texts.js";
import type { Figure } from "../figures/figure.js";
import { makeFigures } from "../figures/figures.js";
import type { Report } from "../report.js";
import { toSafeLine } from "../safe-text.js";
import { type TreeView, viewTree } from "../tree-view.js";

export interface ViewerData {
  readonly report: Report;
  readonly runs: readonly ViewerRun[];
  readonly warnings: readonly string[];
  /** The verdict on each pair of the report's models, by the index of A and then of B. */
  readonly verdicts: readonly (readonly (string | null)[])[];
  readonly figures: readonly Figure[];
}

export interface ViewerRun extends TreeView {
  /** The run's folder, already escaped so that the page's escaping does not change it. */
  readonly id: string;
  readonly budget: number;
}

/** Evaluation texts, keyed by evaluation number. */
export type TextsByNumber = Readonly<Record<number, EvaluationTexts>>;

export function viewerData(
  runs: readonly SavedRun[],
  report: Report,
  warnings: readonly string[],
): ViewerData {
  const views = runs.map((run) => ({
    ...viewTree(run),
    id: toSafeLine(run.dir),
    budget: run.manifest.budget,
  }));
  const pooled = report.models.flatMap((model) => {
    const [first, ...others] = runs.filter(({ dir }) =>
      model.runs.some((each) => each.dir === dir),
    );
    return first ? [[first, ...others] as const] : [];
  });
  return {
    report,
    runs: views,
    warnings,
    verdicts: pairwiseVerdicts(pooled),
    figures: makeFigures(runs),
  };
}
