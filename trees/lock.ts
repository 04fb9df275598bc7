/**
 * A process locks a run by creating an empty file whose name identifies the process, and then
 * checking for other lock files. Two racing processes may both fail, but cannot both succeed.
 */

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { errorCode, errorMessage, InputError } from "../support/errors.js";

const LOCK_FILE = /^lock\.(\w+)\.(\d+)\.(\d+)$/;
const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const HEARTBEAT_MS = 10_000;
/** Another machine's processes cannot be inspected, so its lock expires without a heartbeat. */
const STALE_AFTER_MS = 60_000;

/** Locks a run and returns the function that unlocks it. Locks of dead processes are removed. */
export function lockRun(dir: string): () => void {
  const ownLock = `lock.${HOST}.${process.pid}.${startTime(process.pid) ?? 0}`;
  const path = join(dir, ownLock);
  try {
    writeFileSync(path, "", { flag: "wx" });
  } catch (error) {
    if (errorCode(error) === "EEXIST") throw inUseError(dir, ownLock);
    throw new InputError(
      `Cannot write to ${dir} (${errorMessage(error)}). Make room, or make it writable.`,
    );
  }
  for (const lock of lockFiles(dir).filter((name) => name !== ownLock)) {
    const live = isLive(dir, lock);
    rmSync(live ? path : join(dir, lock), { force: true });
    if (live) throw inUseError(dir, lock);
  }
  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // The same fault will fail the next journal write, which reports it.
    }
  }, HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  };
}

export function isLocked(dir: string): boolean {
  return lockFiles(dir).some((lock) => isLive(dir, lock));
}

function lockFiles(dir: string): string[] {
  return readdirSync(dir).filter((name) => LOCK_FILE.test(name));
}

function isLive(dir: string, lock: string): boolean {
  const [, host, pid, started] = LOCK_FILE.exec(lock) ?? [];
  if (host !== HOST) {
    const lastBeat = statSync(join(dir, lock), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Date.now() - lastBeat < STALE_AFTER_MS;
  }
  if (started !== "0") return startTime(Number(pid)) === started;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Returns a process's start time, to detect a reused pid. Undefined for zombies and off Linux. */
function startTime(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = stat.slice(stat.lastIndexOf(") ") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function inUseError(dir: string, lock: string): InputError {
  const [, host, pid = ""] = LOCK_FILE.exec(lock) ?? [];
  const where = host === HOST ? "" : " on another machine";
  return new InputError(
    `${dir} is in use by process ${pid}${where}. Wait for it, or stop it first.`,
  );
}
