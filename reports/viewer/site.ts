/** What the page is given. The long texts of an evaluation come apart, when they are asked for. */

import type { SavedRun } from "../../trees/saved-run.js";
import type { Texts } from "../evaluation-texts.js";
import { plainLine } from "../plain-text.js";
import type { Report } from "../report.js";
import { type TreeView, viewTree } from "../tree-view.js";

export interface Site {
  readonly report: Report;
  readonly runs: readonly SiteRun[];
  readonly warnings: readonly string[];
}

export interface SiteRun extends TreeView {
  /** Its folder, in a form that the page's own care for text leaves alone. */
  readonly id: string;
  readonly budget: number;
}

/** By evaluation number. */
export type TextsByNumber = Readonly<Record<number, Texts>>;

export function siteOf(
  runs: readonly SavedRun[],
  report: Report,
  warnings: readonly string[],
): Site {
  const views = runs.map((run) => ({
    ...viewTree(run),
    id: plainLine(run.dir),
    budget: run.manifest.budget,
  }));
  return { report, runs: views, warnings };
}
