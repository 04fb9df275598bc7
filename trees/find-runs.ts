import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../support/errors.js";
import { isDesignRun } from "./design-run.js";
import { DEFAULT_RUNS_FOLDER, runPaths } from "./run-files.js";
import { readManifest } from "./saved-run.js";

const SEARCH_DEPTH = 3;

/** Returns the folder if it is a run, even with one file missing, or else the runs inside it. */
export function listRunFolders(folder: string, depth = SEARCH_DEPTH): string[] {
  const { manifest, tree, journal } = runPaths(folder);
  if ([manifest, tree, journal].filter((file) => existsSync(file)).length >= 2) return [folder];
  if (depth === 0 || !existsSync(folder) || !statSync(folder).isDirectory()) return [];
  return readdirSync(folder)
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .flatMap((name) => listRunFolders(join(folder, name), depth - 1));
}

/** Like `listRunFolders`, without the runs of `faultline design`, which evaluate no model. */
export function listEvaluationRuns(folder: string): string[] {
  return listRunFolders(folder).filter((dir) => !isDesignRun(dir));
}

/** Returns the distinct run folders under `paths`, or the latest command's if `paths` is empty. */
export async function findRuns(paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return latestRuns(listEvaluationRuns(DEFAULT_RUNS_FOLDER));
  const dirs = paths.flatMap((path) => {
    const found = listEvaluationRuns(
      /^(?:manifest|tree)\.json$/.test(basename(path)) ? dirname(path) : path,
    );
    if (found.length > 0) return found;
    if (isDesignRun(path))
      throw new InputError(
        `${path} designed a bank, and evaluated no model. "faultline inspect" shows it.`,
      );
    const cause = existsSync(path) ? "holds no run" : "does not exist";
    throw new InputError(`${path} ${cause}. Name a folder that "faultline run" or "import" wrote.`);
  });
  return [...new Map(dirs.map((dir) => [realpathSync(dir), dir])).values()];
}

export async function findRun(path: string | undefined): Promise<string> {
  if (path !== undefined && isDesignRun(path)) return path;
  const dirs = await findRuns(path === undefined ? [] : [path]);
  const last = dirs.at(-1);
  if (last !== undefined && (path === undefined || dirs.length === 1)) return last;
  throw new InputError(
    `${path ?? ""} holds ${dirs.length} runs. Name one, such as ${dirs[0] ?? ""}.`,
  );
}

/** Returns those of the runs that the latest command made. */
export async function latestRuns(dirs: readonly string[]): Promise<string[]> {
  const read = await Promise.allSettled(
    dirs.map(async (dir) => ({ dir, ...(await readManifest(dir)) })),
  );
  const runs = read.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  const latest = runs.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt)).at(-1);
  if (latest) return runs.filter(({ batch }) => batch === latest.batch).map(({ dir }) => dir);
  throw new InputError(
    `There is no run in ${DEFAULT_RUNS_FOLDER}/. Name a run's folder, or start one with "faultline run".`,
  );
}
