import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { errorMessage } from "../../support/errors.js";
import { listRunFolders } from "../../trees/find-runs.js";
import { isLocked } from "../../trees/lock.js";
import { runFiles } from "../../trees/run-files.js";
import { openRunsLeniently } from "../open-run.js";
import { makeReport } from "../report.js";
import { type ViewerData, viewerData } from "./data.js";

export interface SiteSnapshot {
  readonly version: string;
  readonly site: ViewerData;
}

/** The viewer must not take a run's cores, so it rests for this many times as long as it worked. */
const REST_PER_WORK = 4;

/** Gives the site of a folder's runs, made again only when their files have changed. */
export function liveSite(folder: string): () => Promise<SiteSnapshot> {
  let latest: { version: string; edition: Promise<SiteSnapshot> } | undefined;
  let restUntil = 0;
  return () => {
    if (latest && performance.now() < restUntil) return latest.edition;
    const dirs = listRunFolders(folder);
    const version = versionOf(dirs);
    if (latest?.version === version) return latest.edition;

    const began = performance.now();
    restUntil = Infinity;
    const edition = readSite(dirs)
      .then((site) => ({ version, site }))
      .finally(() => (restUntil = performance.now() + REST_PER_WORK * (performance.now() - began)));
    latest = { version, edition };
    return edition;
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

/** A run that is killed changes no file, but loses its lock. */
function versionOf(dirs: readonly string[]): string {
  const stamps = dirs.map((dir) => {
    const { manifest, tree } = runFiles(dir);
    const times = [manifest, tree].map(
      (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs,
    );
    return [dir, times, isLocked(dir)];
  });
  return createHash("sha256").update(JSON.stringify(stamps)).digest("hex").slice(0, 16);
}
