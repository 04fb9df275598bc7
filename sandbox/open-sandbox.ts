import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { nativeExecutorCommand } from "./native.js";
import { startSandboxPool } from "./pool.js";
import type { ExecutorCommand } from "./protocol.js";
import { DEFAULT_LIMITS, type Sandbox, type SandboxLimits } from "./sandbox.js";
import { makeScratchFolder, removeAbandonedScratch, removeScratchFolder } from "./scratch.js";
import { wasmExecutorCommand } from "./wasm.js";

export interface SandboxOptions extends Partial<SandboxLimits> {
  readonly backend?: "auto" | SandboxBackend;
  /** An interpreter whose packages programs may import. It needs the native back end. */
  readonly python?: string;
  readonly threads?: number;
}

/** The sandbox back ends, in the order that `auto` tries them. */
export const SANDBOX_BACKENDS = {
  native: {
    launch: nativeExecutorCommand,
    remedy: "Use Linux 5.13 or later with Landlock enabled, and put Python 3.9 or later on PATH.",
  },
  wasm: {
    launch: wasmExecutorCommand,
    remedy: "Install Faultline again with its optional packages: npm install --include=optional.",
  },
} satisfies Record<
  string,
  { launch(limits: SandboxLimits, python?: string): Promise<ExecutorCommand>; remedy: string }
>;
export type SandboxBackend = keyof typeof SANDBOX_BACKENDS;

/** Starts the first back end that passes the self-test. Code never runs unconfined. */
export async function openSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const { backend = "auto", python, threads, ...overrides } = options;
  if (backend === "wasm" && python !== undefined)
    throw new NoSandboxError([
      "wasm: it has a Python of its own. Leave out --python, or use --sandbox native.",
    ]);
  const limits = { ...DEFAULT_LIMITS, ...overrides };
  const reasons: string[] = [];
  for (const name of backend === "auto"
    ? (Object.keys(SANDBOX_BACKENDS) as SandboxBackend[])
    : [backend]) {
    let sandbox: Sandbox | undefined;
    try {
      removeAbandonedScratch();
      const launch = await SANDBOX_BACKENDS[name].launch(limits, python);
      sandbox = await startSandboxPool(launch, limits, threads);
      await selfTest(sandbox);
      return sandbox;
    } catch (error) {
      await sandbox?.close();
      reasons.push(`${name}: ${(error as Error).message}. ${SANDBOX_BACKENDS[name].remedy}`);
    }
  }
  throw new NoSandboxError(reasons);
}

/** Thrown when no back end works on this machine. Each reason gives a back end and its remedy. */
export class NoSandboxError extends Error {
  override readonly name = "NoSandboxError";

  constructor(readonly reasons: readonly string[]) {
    super(["No sandbox works here, so no code can be run.", ...reasons].join("\n  "));
  }
}

/** Throws unless a program can do ordinary work, and can neither access a canary file nor fork. */
export async function selfTest(sandbox: Sandbox): Promise<void> {
  const folder = makeScratchFolder();
  const canary = join(folder, "canary");
  const path = JSON.stringify(canary);
  const allowed = {
    "load the standard library": "__import__('csv').QUOTE_ALL",
    "write a scratch file": "open('scratch', 'w').write('x')",
  };
  const refused = {
    "read a host file": `open(${path}).read()`,
    "write a host file": `open(${path}, 'a').write('x')`,
    "alter a host file": `os.chmod(${path}, 0o600)`,
    "start a process": "os.fork() or os._exit(0)",
  };
  try {
    writeFileSync(canary, "canary");
    const probes = Object.entries({ ...allowed, ...refused });
    const calls = probes.map(([, call]) => call);
    const result = await sandbox.run({
      kind: "calls",
      program: "import os",
      calls,
      timeoutSeconds: 10,
    });
    if (result.kind !== "ran") throw new Error(result.message);
    for (const [index, [action]] of probes.entries()) {
      const succeeded = result.tests[index]?.status === "passed";
      if (succeeded !== action in allowed) {
        throw new Error(
          `in its self-test a program ${succeeded ? "could" : "could not"} ${action}`,
        );
      }
    }
  } finally {
    removeScratchFolder(folder);
  }
}
