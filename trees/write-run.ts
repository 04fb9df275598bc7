import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { Low } from "lowdb";
import { DataFile } from "lowdb/node";
import { errorCode, errorMessage, InputError } from "../support/errors.js";
import { listRunFolders } from "./find-runs.js";
import type { Manifest } from "./manifest.js";
import { runFiles } from "./run-files.js";
import type { Tree } from "./tree.js";

export function checkHoldsNoRun(folder: string): void {
  if (listRunFolders(folder).length > 0) throw taken(folder);
  const inTheWay = Object.values(runFiles(folder)).find((path) => existsSync(path));
  if (inTheWay !== undefined) {
    throw new InputError(`${inTheWay} would be overwritten. Choose another --out.`);
  }
}

/** Creating the journal is what claims the folder, even against another process. */
export async function createRun(
  dir: string,
  manifest: Manifest,
  tree: Tree,
  bank?: readonly object[],
): Promise<void> {
  const files = runFiles(dir);
  try {
    mkdirSync(dir, { recursive: true });
    writeFileSync(files.journal, "", { flag: "wx" });
    if (bank) await write(files.bank, bank);
    await saveRun(dir, manifest, tree);
  } catch (error) {
    if (errorCode(error) === "EEXIST" && existsSync(files.journal)) throw taken(dir);
    throw new InputError(
      `Cannot write a run to ${dir} (${errorMessage(error)}). Choose another --out.`,
    );
  }
}

/** The manifest goes last, so that it never claims more than the tree holds. */
export async function saveRun(dir: string, manifest: Manifest, tree: Tree): Promise<void> {
  await write(runFiles(dir).tree, tree);
  await write(runFiles(dir).manifest, manifest, 2);
}

/** lowdb writes beside the file and renames, so a reader sees the old content or the new. */
function write(path: string, data: unknown, indent?: number): Promise<void> {
  const stringify = (value: unknown): string => `${JSON.stringify(value, null, indent)}\n`;
  return new Low(new DataFile<unknown>(path, { parse: JSON.parse, stringify }), data).write();
}

function taken(folder: string): InputError {
  return new InputError(
    `${folder} already holds a run. Choose another --out, or continue that one with "faultline resume".`,
  );
}
