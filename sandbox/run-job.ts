/** Turns what an executor's interpreters report into the result of a job. */

import {
  type AbnormalExit,
  type InterpreterResult,
  type JobPart,
  MAX_TIMEOUTS,
  type RunInterpreters,
} from "./protocol.js";
import type { Job, JobResult, SandboxLimits, TestResult } from "./sandbox.js";

/**
 * Takes a job to its end. A limit or a crash ends the interpreter and costs one test; a fresh
 * interpreter goes on from the next.
 */
export async function runJob(
  job: Job,
  execute: RunInterpreters,
  limits: SandboxLimits,
): Promise<JobResult> {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The old name must keep working.
  const continues = job.continueAfterTimeouts ?? job.patient;
  let peakBytes = 0;
  const tests: TestResult[] = [];
  let finished = 0;
  let reachedProgram = false;
  let stdout = "";
  let stderr = "";
  let plan: Pick<TestResult, "name" | "lines">[] = [];
  do {
    const request = { job: { ...job, start: finished }, seconds: limits.timeoutSeconds };
    const [pass] = (await execute([request])) as [InterpreterResult];
    peakBytes = Math.max(peakBytes, pass.peakBytes);
    stdout = joinOutput(stdout, pass.stdout, limits);
    stderr = joinOutput(stderr, pass.stderr, limits);
    let loading: JobPart | undefined;
    for (const event of pass.events) {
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
    if (pass.ending === "done") break;

    const breakdown = describeAbnormalExit(pass.ending as AbnormalExit, limits);
    if (loading) {
      return {
        kind: `${loading}-unloadable`,
        status: breakdown.status,
        message: breakdown.message,
      };
    }
    // The disk is measured at intervals, so the last test may have reported before it was.
    const { name = "", lines } = plan[finished++] ?? tests.pop() ?? {};
    tests.push({ name, lines, ...breakdown });
  } while (finished < plan.length && (continues || timeouts(tests) < MAX_TIMEOUTS));

  for (const planned of plan.slice(finished)) {
    tests.push({ ...planned, status: "timeout", ms: 0, message: "Not run, after two time-outs." });
  }
  return { kind: "ran", tests, reachedProgram, peakBytes, stdout, stderr };
}

function timeouts(tests: readonly TestResult[]): number {
  return tests.filter(({ status }) => status === "timeout").length;
}

function joinOutput(earlier: string, later: string, { outputBytes }: SandboxLimits): string {
  const whole = earlier + later;
  if (earlier === "" || whole.length <= outputBytes) return whole;
  return `${whole.slice(0, outputBytes / 2)}\n[...]\n${whole.slice(-outputBytes / 2)}`;
}

const JUDGE_TIME_FACTOR = 4;

/** Each interpreter is sent only its own part, so the program's never holds the case. */
export async function runDialogue(
  { program, prelude, judge, case: hidden }: Extract<Job, { kind: "dialogue" }>,
  execute: RunInterpreters,
  limits: SandboxLimits,
): Promise<JobResult> {
  const [party, seconds] = [{ kind: "dialogue", start: 0 }, limits.timeoutSeconds];
  const [playing, judging] = (await execute([
    { job: { ...party, program, prelude }, seconds },
    { job: { ...party, program: judge, case: hidden }, seconds: JUDGE_TIME_FACTOR * seconds },
  ])) as [InterpreterResult, InterpreterResult];

  const unloadable = unloadableIn(judging, "suite") ?? unloadableIn(playing, "program");
  if (unloadable) return unloadable;
  const [ruling] = resultOf("judge", judging, limits);
  const { exitCode, log, exchange } = JSON.parse(ruling?.value ?? "{}") as {
    exitCode?: number;
    log?: string;
    exchange?: string;
  };
  return {
    kind: "ran",
    tests: [
      ...resultOf("program", playing, limits),
      ...(ruling ? [{ ...ruling, exitCode, value: log }] : []),
    ],
    reachedProgram: true,
    peakBytes: playing.peakBytes,
    stdout: exchange ?? "",
    stderr: playing.stderr,
  };
}

function unloadableIn(
  { events }: InterpreterResult,
  part: "program" | "suite",
): JobResult | undefined {
  const failure = events.find((each) => each.event === "unloadable");
  if (failure === undefined) return undefined;
  const { exception, message } = failure;
  return { kind: `${part}-unloadable`, status: "error", exception, message };
}

function resultOf(name: string, pass: InterpreterResult, limits: SandboxLimits): TestResult[] {
  const { ending, events, cpuSeconds, idleSeconds } = pass;
  if (ending === "stopped" || ending === "killed") return [];
  if (ending !== "done") {
    const times = { ms: 1000 * cpuSeconds, idleMs: 1000 * idleSeconds };
    return [{ name, ...describeAbnormalExit(ending, limits), ...(ending === "timeout" && times) }];
  }
  return events.flatMap((each) => {
    if (each.event !== "test") return [];
    const { event, reached, status, ...details } = each;
    return { name, status: status === "skipped" ? "error" : status, ...details };
  });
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
