import { openIntactRuns, openRunsLeniently } from "../reports/open-run.js";
import { findRuns } from "../trees/find-runs.js";
import type { SavedRun } from "../trees/saved-run.js";
import { printWarning } from "./output.js";

/** Refuses a damaged run. */
export async function openRunsForRanking(paths: readonly string[]): Promise<SavedRun[]> {
  return openIntactRuns(await findRuns(paths), printWarning);
}

/** Takes a damaged run as far as it goes. The warnings are printed, and also returned. */
export async function openRunsForDisplay(
  paths: readonly string[],
): Promise<{ runs: SavedRun[]; warnings: string[]; warn: (message: string) => void }> {
  const warnings: string[] = [];
  const note = (message: string): void => {
    if (warnings.includes(message)) return;
    warnings.push(message);
    printWarning(message);
  };
  return { runs: await openRunsLeniently(await findRuns(paths), note), warnings, warn: note };
}
