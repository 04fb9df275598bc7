import { existsSync } from "node:fs";
import { InputError } from "../../support/errors.js";
import { serveViewer } from "../../reports/viewer/server.js";
import { DEFAULT_RUNS_FOLDER } from "../../trees/run-files.js";
import { type JsonFlag, printResult } from "../output.js";

export async function viewCommand(
  path: string | undefined,
  flags: JsonFlag & { port?: number },
): Promise<void> {
  if (path !== undefined && !existsSync(path))
    throw new InputError(`${path} does not exist. Name a run's folder, or a folder of runs.`);
  const dir = path ?? DEFAULT_RUNS_FOLDER;
  const { url } = await serveViewer(dir, flags.port);
  printResult(flags, { url, dir }, () => `Showing ${dir} at ${url}\nCtrl-C stops it.`);
}
