import { type Limits, MAX_TIMEOUTS } from "./limits.js";
import type { Ending, Part, Pass } from "./protocol.js";
import type { JobResult, TestResult } from "./sandbox.js";

type Breakdown = Pick<TestResult, "status" | "ms"> & { message: string };

/**
 * Takes a job to its end. A limit or a crash ends the interpreter and costs one test; a fresh
 * interpreter goes on from the next. Throws if the executor failed, rather than the program.
 */
export async function runJob(
  runFrom: (start: number) => Promise<Pass>,
  limits: Limits,
  patient = false,
): Promise<JobResult> {
  const tests: TestResult[] = [];
  let finished = 0;
  let reachedProgram = false;
  let stdout = "";
  let stderr = "";
  let plan: Pick<TestResult, "name" | "lines">[] = [];
  do {
    const pass = await runFrom(finished);
    stdout = joinOutput(stdout, pass.stdout, limits);
    stderr = joinOutput(stderr, pass.stderr, limits);
    let loading: Part | undefined;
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
    if (pass.ending === "killed") throw new Error("the interpreter was killed from outside");
    if (pass.events.length === 0) throw new Error(`the harness did not start: ${pass.stderr}`);

    const breakdown = describeEnding(pass.ending, limits);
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
  } while (finished < plan.length && (patient || timeouts(tests) < MAX_TIMEOUTS));

  for (const planned of plan.slice(finished)) {
    tests.push({ ...planned, status: "timeout", ms: 0, message: "Not run, after two time-outs." });
  }
  return { kind: "ran", tests, reachedProgram, stdout, stderr };
}

function timeouts(tests: readonly TestResult[]): number {
  return tests.filter(({ status }) => status === "timeout").length;
}

function describeEnding(ending: Exclude<Ending, "done" | "killed">, limits: Limits): Breakdown {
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

function joinOutput(earlier: string, later: string, { outputBytes }: Limits): string {
  const whole = earlier + later;
  if (earlier === "" || whole.length <= outputBytes) return whole;
  return `${whole.slice(0, outputBytes / 2)}\n[...]\n${whole.slice(-outputBytes / 2)}`;
}
