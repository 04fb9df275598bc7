import { existsSync, realpathSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { errorMessage, InputError } from "../support/errors.js";
import { listRunFolders } from "../trees/find-runs.js";
import { runPaths } from "../trees/run-files.js";

/** Writes a command's output file, refusing to overwrite a file of a saved run. */
export async function writeOutput(
  path: string,
  content: string | AsyncIterable<string>,
): Promise<void> {
  const real = existsSync(path) ? realpathSync(path) : resolve(path);
  const isRunFile = listRunFolders(dirname(real), 0).some((dir) =>
    Object.values(runPaths(dir)).includes(real),
  );
  if (isRunFile) throw new InputError(`${path} is part of a saved run. Choose another path.`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (error) {
    throw new InputError(`Cannot write ${path} (${errorMessage(error)}). Choose another path.`);
  }
}
