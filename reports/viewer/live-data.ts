import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { errorMessage } from "../../support/errors.js";
import { listEvaluationRuns } from "../../trees/find-runs.js";
import { isLocked } from "../../trees/lock.js";
import { runPaths } from "../../trees/run-files.js";
import { openRunsLeniently } from "../open-run.js";
import { makeReport } from "../report.js";
import { type ViewerData, viewerData } from "./data.js";

export interface ViewerSnapshot {
  readonly version: string;
  readonly site: ViewerData;
}

/** After a rebuild, wait this many times its duration, to leave the CPU to running searches. */
const IDLE_RATIO = 4;

/** Returns a getter for a folder's viewer data, which is rebuilt only when its runs change. */
export function liveViewerData(folder: string): () => Promise<ViewerSnapshot> {
  let latest: { version: string; snapshot: Promise<ViewerSnapshot> } | undefined;
  let idleUntil = 0;
  return () => {
    if (latest && performance.now() < idleUntil) return latest.snapshot;
    const dirs = listEvaluationRuns(folder);
    const version = versionOf(dirs);
    if (latest?.version === version) return latest.snapshot;

    const start = performance.now();
    idleUntil = Infinity;
    const snapshot = readSite(dirs)
      .then((site) => ({ version, site }))
      .finally(() => (idleUntil = performance.now() + IDLE_RATIO * (performance.now() - start)));
    latest = { version, snapshot };
    return snapshot;
  };
}

async function readSite(dirs: readonly string[]): Promise<ViewerData> {
  const warnings: string[] = [];
  const runs = await openRunsLeniently(dirs, (message) => warnings.push(message)).catch(
    (error: unknown) => {
      warnings.push(errorMessage(error));
      return [];
    },
  );
  return viewerData(runs, makeReport(runs), warnings);
}

/** Hashes the runs' modification times and lock states. Killing a run only frees its lock. */
function versionOf(dirs: readonly string[]): string {
  const stamps = dirs.map((dir) => {
    const { manifest, tree } = runPaths(dir);
    const times = [manifest, tree].map(
      (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs,
    );
    return [dir, times, isLocked(dir)];
  });
  return createHash("sha256").update(JSON.stringify(stamps)).digest("hex").slice(0, 16);
}
