import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Creates a temporary folder named with this process's id, so abandoned ones can be found. */
export function makeScratchFolder(): string {
  return mkdtempSync(join(tmpdir(), `faultline-scratch-${process.pid}-`));
}

export function removeScratchFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // The folder may belong to another user. A later start tries again.
  }
}

export function removeAbandonedScratch(): void {
  for (const name of readdirSync(tmpdir())) {
    const owner = /^faultline-scratch-(\d+)-/.exec(name)?.[1];
    if (owner !== undefined && !isAlive(Number(owner))) removeScratchFolder(join(tmpdir(), name));
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
