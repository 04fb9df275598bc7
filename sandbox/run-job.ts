/** Turns what an executor's interpreters report into the result of a job. */

import { type JobPart, type ParsedResult, parseEvents } from "./events.js";
import { type AbnormalExit, type InterpreterRunner, MAX_TIMEOUTS } from "./protocol.js";
import type { Job, JobResult, SandboxLimits, TestResult } from "./sandbox.js";

export const NOT_RUN = {
  status: "timeout",
  ms: 0,
  message: "Not run, after two time-outs.",
} as const;

/**
 * Runs a job to completion. A crash or an exceeded limit ends the interpreter and fails one test; a
 * fresh interpreter continues from the next test.
 */
export async function runJob(
  job: Job,
  execute: InterpreterRunner,
  limits: SandboxLimits,
): Promise<JobResult> {
  // The deprecated name must keep working.
  const continues = job.continueAfterTimeouts ?? job.patient;
  let peakBytes = 0;
  const tests: TestResult[] = [];
  let finished = 0;
  let reachedProgram = false;
  let stdout = "";
  let stderr = "";
  let plan: Pick<TestResult, "name" | "lines">[] = [];
  do {
    const request = { job: { ...job, start: finished }, limits };
    const [result] = (await execute([request])).map(parseEvents) as [ParsedResult];
    peakBytes = Math.max(peakBytes, result.peakBytes);
    stdout = joinOutput(stdout, result.stdout, limits);
    stderr = joinOutput(stderr, result.stderr, limits);
    let loading: JobPart | undefined;
    for (const event of result.events) {
      if (event.event === "loading") loading = event.part;
      else if (event.event === "plan") {
        plan = event.names.map((name, i) => ({ name, lines: event.lines[i] ?? undefined }));
        loading = undefined;
      } else if (event.event === "unloadable") {
        const { part, exception, message } = event;
        return { kind: `${part}-unloadable`, status: "error", exception, message };
      } else if (event.event === "test") {
        const { event: _, reached, status, ...details } = event;
        const planned = plan[finished++];
        reachedProgram ||= reached;
        if (planned && status !== "skipped") tests.push({ ...planned, status, ...details });
      }
    }
    if (result.ending === "done") break;

    const failure = describeAbnormalExit(result.ending as AbnormalExit, limits);
    if (loading) {
      return { kind: `${loading}-unloadable`, status: failure.status, message: failure.message };
    }
    // Disk use is polled, so the last test may have reported before its excess was detected.
    const { name = "", lines } = plan[finished++] ?? tests.pop() ?? {};
    tests.push({ name, lines, ...failure });
    if (job.stopAtFirstFailure) plan = [];
  } while (finished < plan.length && (continues || countTimeouts(tests) < MAX_TIMEOUTS));

  for (const planned of plan.slice(finished)) tests.push({ ...planned, ...NOT_RUN });
  return { kind: "ran", tests, reachedProgram, peakBytes, stdout, stderr };
}

export function countTimeouts(tests: readonly TestResult[]): number {
  return tests.filter(({ status }) => status === "timeout").length;
}

export function joinOutput(earlier: string, later: string, { outputBytes }: SandboxLimits): string {
  const whole = earlier + later;
  if (earlier === "" || whole.length <= outputBytes) return whole;
  return `${whole.slice(0, outputBytes / 2)}\n[...]\n${whole.slice(-outputBytes / 2)}`;
}

export function describeAbnormalExit(
  ending: AbnormalExit,
  limits: SandboxLimits,
): Pick<TestResult, "status" | "ms"> & { message: string } {
  const { timeoutSeconds, memoryBytes, scratchBytes } = limits;
  switch (ending) {
    case "timeout":
      return {
        status: "timeout",
        ms: timeoutSeconds * 1000,
        message: "It did not finish within the time limit.",
      };
    case "memory":
      return { status: "memory", ms: 0, message: `It needed more than ${mebibytes(memoryBytes)}.` };
    case "disk":
      return { status: "error", ms: 0, message: `It wrote more than ${mebibytes(scratchBytes)}.` };
    case "exit":
      return { status: "error", ms: 0, message: "It ended the interpreter before it finished." };
    case "crash":
      return {
        status: "error",
        ms: 0,
        message: "The interpreter crashed, as on a stack overflow.",
      };
  }
}

function mebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}
