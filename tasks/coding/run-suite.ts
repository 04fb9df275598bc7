import type { Challenge } from "../../concepts/challenge.js";
import type { Job, JobResult, Sandbox } from "../../sandbox/sandbox.js";

type Target = Pick<Challenge, "entryPoint" | "prelude">;

export function suiteJob(
  { entryPoint, prelude }: Target,
  suite: string,
  program: string,
): Job & { kind: "suite" } {
  return { kind: "suite", program, prelude, suite, entryPoint };
}

/** A fault of the sandbox is thrown, so that it cannot be taken for a program's failure. */
export async function runOrThrow(sandbox: Sandbox, job: Job): Promise<JobResult> {
  const result = await sandbox.run(job);
  if (result.kind === "fault") throw new Error(result.message);
  return result;
}

/** A function that takes anything and gets everything wrong. */
export function standIn({ entryPoint }: Target): string {
  return `def ${entryPoint}(*args, **kwargs):\n    return object()\n`;
}
