/** A thread of the pool. It owns one executor, and replaces it if it dies. */

import { workerData } from "node:worker_threads";
import { Executor } from "./executor.js";
import type { ExecutorCommand, ExecutorInfo, InterpreterRunner } from "./protocol.js";
import { runDialogue, runJob } from "./run-job.js";
import type { Job, JobResult, SandboxLimits } from "./sandbox.js";

export interface WorkerSettings {
  readonly command: ExecutorCommand;
  readonly limits: SandboxLimits;
  readonly scratch: string;
}

const { command, limits, scratch } = workerData as WorkerSettings;
let executor: Executor | undefined;

function getExecutor(): Executor {
  return (executor ??= new Executor(command, limits, scratch));
}

export function getExecutorInfo(): Promise<ExecutorInfo> {
  return getExecutor().info;
}

export async function run(job: Job): Promise<JobResult> {
  // A job has no effect outside its interpreter, so it is safe to retry once.
  return tryJob(job)
    .catch(() => tryJob(job))
    .catch((error: unknown) => ({
      kind: "fault",
      message: `The ${command.backend} sandbox failed: ${(error as Error).message}`,
    }));
}

async function tryJob(job: Job): Promise<JobResult> {
  const timeoutSeconds = (job.timeoutSeconds ?? limits.timeoutSeconds) * command.slowdown;
  const execute: InterpreterRunner = async (requests) => {
    const results = await getExecutor().run(requests);
    if (results.some(({ spent }) => spent)) await close();
    for (const { ending, events, stderr } of results) {
      if (ending === "killed") throw new Error("the interpreter was killed from outside");
      if (events.length === 0 && ending !== "stopped")
        throw new Error(`the harness did not start: ${stderr}`);
    }
    return results;
  };
  try {
    return await (job.kind === "dialogue"
      ? runDialogue(job, execute, { ...limits, timeoutSeconds })
      : runJob(job, execute, { ...limits, timeoutSeconds }));
  } catch (error) {
    await close();
    throw error;
  }
}

export async function close(): Promise<void> {
  const closing = executor;
  executor = undefined;
  await closing?.close();
}
