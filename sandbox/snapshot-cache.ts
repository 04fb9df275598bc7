/** Caches a snapshot of Pyodide's memory: restoring it is fast, while starting takes seconds. */

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { cacheEntry, writeAtomically } from "./cache.js";
import type { ExecutorCommand } from "./protocol.js";
import { makeScratchFolder, removeScratchFolder } from "./scratch.js";

/** Returns the path of a gzipped snapshot, named by a hash of its inputs. Builds it if needed. */
export async function cachedSnapshot(
  maker: ExecutorCommand,
  pyodide: string,
  sourceFolders: readonly string[],
): Promise<string> {
  const hash = createHash("sha256").update(await readFile(join(pyodide, "package.json")));
  for (const folder of sourceFolders) {
    for (const name of (await readdir(folder)).filter((each) => /\.(?:js|py)$/.test(each)).sort())
      hash.update(await readFile(join(folder, name)));
  }
  const path = join(cacheEntry(`pyodide-${hash.digest("hex").slice(0, 32)}`), "snapshot.gz");
  if (await isIntact(path)) return path;

  const snapshot = gzipSync(await makeSnapshot(maker), { level: 1 });
  writeAtomically(path, (partial) => writeFileSync(partial, snapshot));
  return path;
}

async function isIntact(path: string): Promise<boolean> {
  try {
    return gunzipSync(await readFile(path)).length > 0;
  } catch {
    return false;
  }
}

async function makeSnapshot({
  command,
  args,
  env,
  scratchVariable = "",
}: ExecutorCommand): Promise<Buffer> {
  const scratch = makeScratchFolder();
  try {
    const { stdout } = await promisify(execFile)(command, args, {
      env: { ...env, [scratchVariable]: scratch },
      encoding: "buffer",
      maxBuffer: 2 ** 28,
      windowsHide: true,
    });
    return stdout;
  } catch (error) {
    const reason = String((error as { stderr?: Buffer }).stderr)
      .trim()
      .split("\n", 1)
      .join("");
    throw new Error(`Pyodide did not start (${reason || String(error)})`, { cause: error });
  } finally {
    removeScratchFolder(scratch);
  }
}
