/** A thread of the pool. It owns one executor, and replaces it if it dies. */

import { workerData } from "node:worker_threads";
import { Executor } from "./executor.js";
import type { Limits } from "./limits.js";
import type { Greeting, Launch, Pass } from "./protocol.js";
import { runJob } from "./run-job.js";
import type { Job, JobResult } from "./sandbox.js";

export interface WorkerSettings {
  readonly launch: Launch;
  readonly limits: Limits;
  readonly scratch: string;
}

const { launch, limits, scratch } = workerData as WorkerSettings;
let executor: Executor | undefined;

function current(): Executor {
  return (executor ??= new Executor(launch, limits, scratch));
}

export function greet(): Promise<Greeting> {
  return current().greeting;
}

export async function run(job: Job): Promise<JobResult> {
  // A job has no effect outside its interpreter, so it is safe to give it a second one.
  return tryJob(job)
    .catch(() => tryJob(job))
    .catch((error: unknown) => ({
      kind: "fault",
      message: `The ${launch.backend} sandbox failed: ${(error as Error).message}`,
    }));
}

async function tryJob(job: Job): Promise<JobResult> {
  const timeoutSeconds = (job.timeoutSeconds ?? limits.timeoutSeconds) * launch.slowdown;
  const runFrom = async (start: number): Promise<Pass> => {
    const pass = await current().run(job, start, timeoutSeconds);
    if (pass.spent) await close();
    return pass;
  };
  try {
    return await runJob(runFrom, { ...limits, timeoutSeconds }, job.patient);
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
