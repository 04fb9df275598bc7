import { existsSync } from "node:fs";
import { messageOf } from "../concepts/input-error.js";
import { runFiles } from "../trees/run-files.js";
import { salvageRun } from "../trees/salvage-run.js";
import { readRun, type SavedRun } from "../trees/saved-run.js";

type Warn = (message: string) => void;

/** For a ranking, which refuses a damaged run. It warns if the run is not the whole story. */
export async function openRun(dir: string, warn: Warn): Promise<SavedRun> {
  return cautioned(await readRun(dir), warn);
}

/** For a look at it, which takes a damaged run as far as it goes. */
export async function openAnyRun(dir: string, warn: Warn): Promise<SavedRun> {
  if (!existsSync(runFiles(dir).journal))
    warn(`The journal of ${dir} is missing, so its challenges and programs cannot be shown.`);
  return cautioned(await salvageRun(dir, warn), warn);
}

/** One that cannot be read at all is left out, unless that is all of them. */
export async function openAnyRuns(dirs: readonly string[], warn: Warn): Promise<SavedRun[]> {
  const runs: SavedRun[] = [];
  const failures: unknown[] = [];
  for (const dir of dirs) {
    await openAnyRun(dir, warn).then(
      (run) => runs.push(run),
      (error: unknown) => failures.push(error),
    );
  }
  if (runs.length === 0 && failures.length > 0) throw failures[0];
  for (const failure of failures) warn(`${messageOf(failure)} It is left out.`);
  return runs;
}

function cautioned(run: SavedRun, warn: Warn): SavedRun {
  const {
    dir,
    manifest: { status, stop },
  } = run;
  if (status === "running") warn(`${dir} is still running, and is shown as far as it has got.`);
  if (status === "stopped" && stop)
    warn(`${dir} is unfinished, and is shown as far as it got. ${stop.message}`);
  return run;
}
