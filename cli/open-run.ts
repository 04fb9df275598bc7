import { findRuns } from "../trees/find-runs.js";
import { readRun, type SavedRun } from "../trees/saved-run.js";
import { warn } from "./output.js";

/** Reads a run to report on, and warns if it is not the whole story. */
export async function openRun(dir: string): Promise<SavedRun> {
  const run = await readRun(dir);
  const { status, stop } = run.manifest;
  if (status === "running") warn(`${dir} is still running, and is shown as far as it has got.`);
  if (status === "stopped")
    warn(`${dir} is unfinished, and is shown as far as it got. ${stop?.message ?? ""}`);
  return run;
}

export async function openRuns(paths: readonly string[]): Promise<SavedRun[]> {
  return Promise.all((await findRuns(paths)).map(openRun));
}
