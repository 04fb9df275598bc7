import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { Low } from "lowdb";
import { DataFile } from "lowdb/node";
import { errorCode, errorMessage, InputError } from "../support/errors.js";
import { listRunFolders } from "./find-runs.js";
import type { Manifest } from "./manifest.js";
import { runPaths } from "./run-files.js";
import type { Tree } from "./tree.js";

export function assertNoExistingRun(folder: string): void {
  if (listRunFolders(folder).length > 0) throw runExistsError(folder);
  const existing = Object.values(runPaths(folder)).find((path) => existsSync(path));
  if (existing !== undefined) {
    throw new InputError(`${existing} would be overwritten. Choose another --out.`);
  }
}

/** Creates a run folder. Creating the journal exclusively claims it against other processes. */
export async function createRun(
  dir: string,
  manifest: Manifest,
  tree: Tree,
  bank?: readonly object[],
): Promise<void> {
  const files = runPaths(dir);
  try {
    mkdirSync(dir, { recursive: true });
    writeFileSync(files.journal, "", { flag: "wx" });
    if (bank) await writeJson(files.bank, bank);
    await saveRun(dir, manifest, tree);
  } catch (error) {
    if (errorCode(error) === "EEXIST" && existsSync(files.journal)) throw runExistsError(dir);
    throw new InputError(
      `Cannot write a run to ${dir} (${errorMessage(error)}). Choose another --out.`,
    );
  }
}

/** Saves the tree and then the manifest, so that the manifest is never ahead of the tree. */
export async function saveRun(dir: string, manifest: Manifest, tree: Tree): Promise<void> {
  await writeJson(runPaths(dir).tree, tree);
  await writeJson(runPaths(dir).manifest, manifest, 2);
}

/** Writes atomically: lowdb writes a temporary file and renames it over the target. */
function writeJson(path: string, data: unknown, indent?: number): Promise<void> {
  const stringify = (value: unknown): string => `${JSON.stringify(value, null, indent)}\n`;
  return new Low(new DataFile<unknown>(path, { parse: JSON.parse, stringify }), data).write();
}

function runExistsError(folder: string): InputError {
  return new InputError(
    `${folder} already holds a run. Choose another --out, or continue that one with "faultline resume".`,
  );
}
