import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { builtFilePath } from "./built-file.js";
import type { ExecutorCommand, ExecutorInfo } from "./protocol.js";
import type { JobResult, Sandbox, SandboxLimits } from "./sandbox.js";
import { makeScratchFolder, removeScratchFolder } from "./scratch.js";
import type { WorkerSettings } from "./worker.js";

/** Starts a thread per core, each when it is first needed. Rejects if no executor will start. */
export async function startSandboxPool(
  launch: ExecutorCommand,
  limits: SandboxLimits,
  threads = availableParallelism(),
): Promise<Sandbox> {
  const scratch = makeScratchFolder();
  const tidy = (): void => removeScratchFolder(scratch);
  process.on("exit", tidy);
  const pool = new Piscina({
    filename: pathToFileURL(builtFilePath("sandbox/worker.js")).href,
    workerData: { launch, limits, scratch } satisfies WorkerSettings,
    minThreads: Math.min(2, threads),
    maxThreads: threads,
    idleTimeout: Infinity,
    // Blocking between tasks would keep a thread from noticing that its executor has died.
    atomics: "disabled",
    execArgv: [],
    recordTiming: false,
  });
  /** An idle pool gives each thread one of as many tasks as it has threads. */
  const onEveryThread = (name: string): Promise<unknown>[] =>
    pool.threads.map(() => pool.run(null, { name }));

  const close = async (): Promise<void> => {
    // A busy executor is not waited for: it ends when its thread, and so its input, does.
    if (running === 0) await Promise.allSettled(onEveryThread("close"));
    await pool.destroy();
    process.off("exit", tidy);
    tidy();
  };
  let running = 0;
  let closing: Promise<void> | undefined;

  try {
    const [greeting] = (await Promise.all(onEveryThread("greet"))) as [ExecutorInfo];
    return {
      info: { backend: launch.backend, ...greeting },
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
