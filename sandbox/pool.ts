import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { builtFilePath } from "./built-file.js";
import type { ExecutorCommand, ExecutorInfo } from "./protocol.js";
import type { JobResult, Sandbox, SandboxLimits } from "./sandbox.js";
import { makeScratchFolder, removeScratchFolder } from "./scratch.js";
import type { WorkerSettings } from "./worker.js";

/** Starts a pool of up to one thread per core, on demand. Rejects if an executor cannot start. */
export async function startSandboxPool(
  command: ExecutorCommand,
  limits: SandboxLimits,
  threads = availableParallelism(),
): Promise<Sandbox> {
  const scratch = makeScratchFolder();
  const cleanUp = (): void => removeScratchFolder(scratch);
  process.on("exit", cleanUp);
  const pool = new Piscina({
    filename: pathToFileURL(builtFilePath("sandbox/worker.js")).href,
    workerData: { command, limits, scratch } satisfies WorkerSettings,
    minThreads: Math.min(2, threads),
    maxThreads: threads,
    idleTimeout: Infinity,
    // Blocking between tasks would keep a thread from noticing that its executor has died.
    atomics: "disabled",
    execArgv: [],
    recordTiming: false,
  });
  /** Submits one task per thread. If the pool is idle, each thread gets exactly one. */
  const onEveryThread = (name: string): Promise<unknown>[] =>
    pool.threads.map(() => pool.run(null, { name }));

  const close = async (): Promise<void> => {
    // Do not wait for a busy executor: it exits when its thread ends and closes its stdin.
    if (running === 0) await Promise.allSettled(onEveryThread("close"));
    await pool.destroy();
    process.off("exit", cleanUp);
    cleanUp();
  };
  let running = 0;
  let closing: Promise<void> | undefined;

  try {
    const [greeting] = (await Promise.all(onEveryThread("getExecutorInfo"))) as [ExecutorInfo];
    return {
      info: { backend: command.backend, ...greeting, timeoutSeconds: limits.timeoutSeconds },
      async run(job) {
        if (closing) return { kind: "fault", message: "The sandbox is closed." };
        running += 1;
        try {
          return (await pool.run(job, { name: "run" })) as JobResult;
        } catch (error) {
          return { kind: "fault", message: `The sandbox failed: ${(error as Error).message}` };
        } finally {
          running -= 1;
        }
      },
      close: () => (closing ??= close()),
    };
  } catch (error) {
    await close();
    throw error;
  }
}
