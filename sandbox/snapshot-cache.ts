/** Caches a snapshot of Pyodide's memory: restoring it is fast, while starting takes seconds. */

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import type { ExecutorCommand } from "./protocol.js";
import { makeScratchFolder, removeScratchFolder } from "./scratch.js";

const UNUSED_FOR_MS = 30 * 86_400_000;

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
  const name = `pyodide-${hash.digest("hex").slice(0, 32)}.gz`;
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "faultline");
  if (await isIntact(join(cache, name))) return join(cache, name);

  const snapshot = gzipSync(await makeSnapshot(maker), { level: 1 });
  // If the cache is not writable, keep the snapshot in a temporary scratch folder.
  return store(cache, name, snapshot).catch(() => store(makeScratchFolder(), name, snapshot));
}

async function isIntact(path: string): Promise<boolean> {
  try {
    await utimes(path, new Date(), new Date());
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

async function store(folder: string, name: string, snapshot: Buffer): Promise<string> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  for (const other of (await readdir(folder)).filter((each) => each.startsWith("pyodide-"))) {
    const { mtimeMs } = await stat(join(folder, other));
    if (Date.now() - mtimeMs > UNUSED_FOR_MS) await rm(join(folder, other), { force: true });
  }
  const path = join(folder, name);
  await writeFile(`${path}.${process.pid}`, snapshot);
  await rename(`${path}.${process.pid}`, path);
  return path;
}
