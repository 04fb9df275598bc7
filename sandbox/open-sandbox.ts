import { DEFAULT_LIMITS, type Limits } from "./limits.js";
import { nativeLaunch } from "./native.js";
import { startPool } from "./pool.js";
import type { Launch } from "./protocol.js";
import type { Sandbox } from "./sandbox.js";
import { removeAbandonedScratch } from "./scratch.js";
import { selfTest } from "./self-test.js";
import { NoSandboxError } from "./no-sandbox-error.js";

export interface SandboxOptions extends Partial<Limits> {
  readonly backend?: "auto" | Backend;
  /** An interpreter whose packages programs may import. It needs the native back end. */
  readonly python?: string;
  readonly threads?: number;
}

/** In the order that `auto` tries them. */
export const BACKENDS = {
  native: {
    launch: nativeLaunch,
    remedy: "Use Linux 5.13 or later with Landlock enabled, and put Python 3.9 or later on PATH.",
  },
} satisfies Record<string, { launch(python?: string): Promise<Launch>; remedy: string }>;
export type Backend = keyof typeof BACKENDS;

/** Starts the first back end whose confinement is seen to hold. Code never runs without one. */
export async function openSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const { backend = "auto", python, threads, ...limits } = options;
  const reasons: string[] = [];
  for (const name of backend === "auto" ? (Object.keys(BACKENDS) as Backend[]) : [backend]) {
    let sandbox: Sandbox | undefined;
    try {
      removeAbandonedScratch();
      const launch = await BACKENDS[name].launch(python);
      sandbox = await startPool(launch, { ...DEFAULT_LIMITS, ...limits }, threads);
      await selfTest(sandbox);
      return sandbox;
    } catch (error) {
      await sandbox?.close();
      reasons.push(`${name}: ${(error as Error).message}. ${BACKENDS[name].remedy}`);
    }
  }
  throw new NoSandboxError(reasons);
}
