import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, messageOf } from "../concepts/input-error.js";
import { runFiles } from "../trees/run-files.js";

/** Writes a command's `--out` file, but never over a file of a run. */
export function writeOutput(path: string, content: string): void {
  const files = runFiles(dirname(resolve(path)));
  if (existsSync(files.journal) && Object.values(files).includes(resolve(path))) {
    throw new InputError(`${path} is part of a saved run. Choose another --out.`);
  }
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw new InputError(`Cannot write ${path} (${messageOf(error)}). Choose another --out.`);
  }
}
