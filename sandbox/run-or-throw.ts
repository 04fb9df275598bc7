import type { Job, JobResult, Sandbox } from "./sandbox.js";

/** A fault of the sandbox is thrown, so that it cannot be taken for a program's failure. */
export async function runOrThrow(sandbox: Sandbox, job: Job): Promise<JobResult> {
  const result = await sandbox.run(job);
  if (result.kind === "fault") throw new Error(result.message);
  return result;
}
