/** The data sent to the viewer page. Evaluations' long texts are loaded separately, on demand. */

import type { SavedRun } from "../../trees/saved-run.js";
import type { EvaluationTexts } from "../evaluation-texts.js";
import { toSafeLine } from "../safe-text.js";
import type { Report } from "../report.js";
import { type TreeView, viewTree } from "../tree-view.js";

export interface ViewerData {
  readonly report: Report;
  readonly runs: readonly ViewerRun[];
  readonly warnings: readonly string[];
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
  return { report, runs: views, warnings };
}
