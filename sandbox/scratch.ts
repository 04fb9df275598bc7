import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The owner's process id is in the name, so that a later start can tell what was abandoned. */
export function makeScratchFolder(): string {
  return mkdtempSync(join(tmpdir(), `faultline-scratch-${process.pid}-`));
}

export function removeScratchFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // It may be another user's. A later start tries again.
  }
}

export function removeAbandonedScratch(): void {
  for (const name of readdirSync(tmpdir())) {
    const owner = /^faultline-scratch-(\d+)-/.exec(name)?.[1];
    if (owner !== undefined && !exists(Number(owner))) removeScratchFolder(join(tmpdir(), name));
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
