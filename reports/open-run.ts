import { existsSync } from "node:fs";
import { errorMessage } from "../support/errors.js";
import { groupBy } from "../support/collections.js";
import { runPaths } from "../trees/run-files.js";
import { readDamagedRun } from "../trees/read-damaged-run.js";
import { readRun, type SavedRun } from "../trees/saved-run.js";

type Warn = (message: string) => void;

/** Opens runs for ranking. Throws on a damaged run, and warns of an unfinished one. */
export async function openIntactRuns(dirs: readonly string[], warn: Warn): Promise<SavedRun[]> {
  const runs = await Promise.all(dirs.map(readRun));
  return withoutCopies(
    runs.map((run) => warnIfUnfinished(run, warn)),
    warn,
  );
}

/** Opens a run for viewing, reading as much of a damaged run as possible. */
export async function openRunLeniently(dir: string, warn: Warn): Promise<SavedRun> {
  if (!existsSync(runPaths(dir).journal))
    warn(`The journal of ${dir} is missing, so its challenges and programs cannot be shown.`);
  return warnIfUnfinished(await readDamagedRun(dir, warn), warn);
}

/** Opens runs for viewing. Skips unreadable runs with a warning, but throws if all are. */
export async function openRunsLeniently(dirs: readonly string[], warn: Warn): Promise<SavedRun[]> {
  const runs: SavedRun[] = [];
  const failures: unknown[] = [];
  for (const dir of dirs) {
    await openRunLeniently(dir, warn).then(
      (run) => runs.push(run),
      (error: unknown) => failures.push(error),
    );
  }
  if (runs.length === 0 && failures.length > 0) throw failures[0];
  for (const failure of failures) warn(`${errorMessage(failure)} It is left out.`);
  return withoutCopies(runs, warn);
}

/** Drops copies of a run and links to it, which add no evidence. Keeps the most advanced copy. */
function withoutCopies(runs: readonly SavedRun[], warn: Warn): SavedRun[] {
  return groupBy(runs, ({ manifest: { batch, createdAt, model, seed } }) =>
    JSON.stringify([batch, createdAt, model, seed]),
  ).map((copies) => {
    const kept = copies.reduce((a, b) =>
      b.tree.evaluations.length > a.tree.evaluations.length ? b : a,
    );
    for (const { dir } of copies.filter((run) => run !== kept))
      warn(`${dir} is the same run as ${kept.dir}, so it is left out.`);
    return kept;
  });
}

function warnIfUnfinished(run: SavedRun, warn: Warn): SavedRun {
  const {
    dir,
    manifest: { status, stop },
  } = run;
  if (status === "running") warn(`${dir} is still running, and is shown as far as it has got.`);
  if (status === "stopped" && stop)
    warn(`${dir} is unfinished, and is shown as far as it got. ${stop.message}`);
  return run;
}
