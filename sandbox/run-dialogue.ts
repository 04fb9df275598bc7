/** Runs a program against a judge, each in its own process. The program never receives the case. */

import { randomUUID } from "node:crypto";
import { parseEvents } from "./events.js";
import type { Launcher, PrepareLauncher } from "./process/launcher.js";
import { describeProcess, readProcessFile } from "./process/process-result.js";
import type { InterpreterResult, InterpreterRunner } from "./protocol.js";
import { describeAbnormalExit } from "./run-job.js";
import type { Job, JobResult, SandboxLimits, TestResult } from "./sandbox.js";

const JUDGE_TIME_FACTOR = 4;
const LOG_CHARACTERS = 2 ** 12;

export async function runDialogue(
  job: Extract<Job, { kind: "dialogue" }>,
  execute: InterpreterRunner,
  prepare: PrepareLauncher,
  limits: SandboxLimits,
): Promise<JobResult> {
  const { program, prelude, judge, case: testCase, build, judgeBuild } = job;
  const judgeLauncher = judgeBuild && (await prepare(judge, judgeBuild));
  if (judgeLauncher && "message" in judgeLauncher)
    return { ...judgeLauncher, kind: "suite-unloadable" };
  const launcher = build && (await prepare(program, build));
  if (launcher && "message" in launcher) return { ...launcher, kind: "program-unloadable" };

  const base = { kind: "dialogue", start: 0 };
  const judgeLimits = { ...limits, timeoutSeconds: JUDGE_TIME_FACTOR * limits.timeoutSeconds };
  // Use random names, since the program could stat a file whose name it knew.
  const [caseFile, logFile] = [randomUUID(), randomUUID()];
  const judgeFiles = { args: [caseFile, logFile], files: { [caseFile]: testCase } };
  const [programRun, judgeRun] = (await execute([
    launcher?.request({}, limits) ?? { job: { ...base, program, prelude }, limits },
    judgeLauncher?.request(judgeFiles, judgeLimits) ?? {
      job: { ...base, program: judge, case: testCase },
      limits: judgeLimits,
    },
  ])) as [InterpreterResult, InterpreterResult];

  const unloadable =
    (judgeLauncher ? undefined : findLoadFailure(judgeRun, "suite")) ??
    (launcher ? undefined : findLoadFailure(programRun, "program"));
  if (unloadable) return unloadable;
  const [verdict] = testsOf("judge", judgeRun, limits, judgeLauncher);
  const { exitCode, log, exchange } = judgeLauncher
    ? { ...judgeRun, log: readProcessFile(judgeRun, logFile)?.slice(-LOG_CHARACTERS), exchange: "" }
    : (JSON.parse(verdict?.value ?? "{}") as {
        exitCode?: number;
        log?: string;
        exchange?: string;
      });
  // A judge gives its verdict by its exit code, so any code counts as a normal end.
  const judged =
    exitCode === undefined
      ? verdict
      : { name: "judge", ms: verdict?.ms ?? 0, status: "passed" as const };
  return {
    kind: "ran",
    tests: [
      ...testsOf("program", programRun, limits, launcher),
      ...(judged ? [{ ...judged, exitCode, value: log }] : []),
    ],
    reachedProgram: true,
    peakBytes: programRun.peakBytes,
    stdout: exchange ?? "",
    stderr: programRun.stderr,
  };
}

function findLoadFailure(
  result: InterpreterResult,
  part: "program" | "suite",
): JobResult | undefined {
  const failure = parseEvents(result).events.find((each) => each.event === "unloadable");
  if (failure === undefined) return undefined;
  const { exception, message } = failure;
  return { kind: `${part}-unloadable`, status: "error", exception, message };
}

function testsOf(
  name: string,
  result: InterpreterResult,
  limits: SandboxLimits,
  launcher?: Launcher,
): TestResult[] {
  const parsed = launcher ? { ...result, events: [] } : parseEvents(result);
  const { ending, events, cpuSeconds, idleSeconds } = parsed;
  if (ending === "stopped" || ending === "killed") return [];
  if (ending !== "done") {
    const times = { ms: 1000 * cpuSeconds, idleMs: 1000 * idleSeconds };
    return [{ name, ...describeAbnormalExit(ending, limits), ...(ending === "timeout" && times) }];
  }
  if (launcher) return [{ name, ...describeProcess(result, limits) }];
  return events.flatMap((each) => {
    if (each.event !== "test") return [];
    const { event, reached, status, ...details } = each;
    return { name, status: status === "skipped" ? "error" : status, ...details };
  });
}
