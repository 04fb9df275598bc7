import { openIntactRuns, openRunsLeniently } from "../reports/open-run.js";
import { findRuns } from "../trees/find-runs.js";
import type { SavedRun } from "../trees/saved-run.js";
import { printWarning } from "./output.js";

/** Opens the runs at `paths`, and throws if any is damaged. */
export async function openRunsForRanking(paths: readonly string[]): Promise<SavedRun[]> {
  return openIntactRuns(await findRuns(paths), printWarning);
}

/**
 * Opens the runs at `paths`, keeping what is readable of damaged ones. Warnings are printed and
 * also returned.
 */
export async function openRunsForDisplay(
  paths: readonly string[],
): Promise<{ runs: SavedRun[]; warnings: string[]; warn: (message: string) => void }> {
  const warnings: string[] = [];
  const warn = (message: string): void => {
    if (warnings.includes(message)) return;
    warnings.push(message);
    printWarning(message);
  };
  return { runs: await openRunsLeniently(await findRuns(paths), warn), warnings, warn };
}
