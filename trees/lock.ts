/**
 * A process claims a run by creating an empty file whose name says who it is, and then looking
 * for other claims. Two may both give way, but two can never both go on.
 */

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { errorCode, errorMessage, InputError } from "../support/errors.js";

const CLAIM = /^lock\.(\w+)\.(\d+)\.(\d+)$/;
const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const HEARTBEAT_MS = 10_000;
/** The processes of another machine cannot be seen, so its claim is judged by its heartbeat. */
const STALE_AFTER_MS = 60_000;

/** Returns the function that releases the lock. A claim whose owner is gone is taken over. */
export function lockRun(dir: string): () => void {
  const own = `lock.${HOST}.${process.pid}.${startTime(process.pid) ?? 0}`;
  const path = join(dir, own);
  try {
    writeFileSync(path, "", { flag: "wx" });
  } catch (error) {
    if (errorCode(error) === "EEXIST") throw inUse(dir, own);
    throw new InputError(
      `Cannot write to ${dir} (${errorMessage(error)}). Make room, or make it writable.`,
    );
  }
  for (const claim of claims(dir).filter((name) => name !== own)) {
    const live = isLive(dir, claim);
    rmSync(live ? path : join(dir, claim), { force: true });
    if (live) throw inUse(dir, claim);
  }
  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // Whatever broke this will fail the next write of the journal, which reports it.
    }
  }, HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  };
}

export function isLocked(dir: string): boolean {
  return claims(dir).some((claim) => isLive(dir, claim));
}

function claims(dir: string): string[] {
  return readdirSync(dir).filter((name) => CLAIM.test(name));
}

function isLive(dir: string, claim: string): boolean {
  const [, host, pid, started] = CLAIM.exec(claim) ?? [];
  if (host !== HOST) {
    const beat = statSync(join(dir, claim), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Date.now() - beat < STALE_AFTER_MS;
  }
  if (started !== "0") return startTime(Number(pid)) === started;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** On Linux, what tells a process from a later one with its id. A zombie has none. */
function startTime(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = stat.slice(stat.lastIndexOf(") ") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function inUse(dir: string, claim: string): InputError {
  const [, host, pid = ""] = CLAIM.exec(claim) ?? [];
  const where = host === HOST ? "" : " on another machine";
  return new InputError(
    `${dir} is in use by process ${pid}${where}. Wait for it, or stop it first.`,
  );
}
