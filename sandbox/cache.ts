/** The user's cache, which holds what is slow to make and safe to delete. */

import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { makeScratchFolder } from "./scratch.js";

const UNUSED_FOR_MS = 30 * 86_400_000;
let temporaryCache: string | undefined;

export function cacheKey(...inputs: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 32);
}

/**
 * Returns the folder of this name in the cache, which it makes if needed. Where the cache cannot be
 * written, the folder is a temporary one.
 */
export function cacheEntry(name: string): string {
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "faultline");
  try {
    const isNew = mkdirSync(join(cache, name), { recursive: true, mode: 0o700 }) !== undefined;
    utimesSync(join(cache, name), new Date(), new Date());
    if (isNew) removeUnused(cache);
    return join(cache, name);
  } catch {
    const folder = join((temporaryCache ??= makeScratchFolder()), name);
    mkdirSync(folder, { recursive: true });
    return folder;
  }
}

function removeUnused(cache: string): void {
  for (const path of readdirSync(cache).map((name) => join(cache, name))) {
    const used = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - used > UNUSED_FOR_MS) rmSync(path, { recursive: true, force: true });
  }
}

/** Has `write` fill a temporary file, and renames it, so that no reader sees a part of it. */
export function writeAtomically(path: string, write: (partial: string) => void): void {
  const partial = `${path}.${randomUUID()}`;
  try {
    write(partial);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}
