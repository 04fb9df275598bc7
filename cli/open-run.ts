import { openAnyRuns, openWholeRuns } from "../reports/open-run.js";
import { findRuns } from "../trees/find-runs.js";
import type { SavedRun } from "../trees/saved-run.js";
import { warn } from "./output.js";

/** Refuses a damaged run. */
export async function runsToRank(paths: readonly string[]): Promise<SavedRun[]> {
  return openWholeRuns(await findRuns(paths), warn);
}

/** Takes a damaged run as far as it goes. The warnings are printed, and also returned. */
export async function runsToShow(
  paths: readonly string[],
): Promise<{ runs: SavedRun[]; warnings: string[]; warn: (message: string) => void }> {
  const warnings: string[] = [];
  const note = (message: string): void => {
    if (warnings.includes(message)) return;
    warnings.push(message);
    warn(message);
  };
  return { runs: await openAnyRuns(await findRuns(paths), note), warnings, warn: note };
}
