/** A thread of the pool. It owns one executor, and replaces it if it dies. */

import { join } from "node:path";
import { threadId, workerData } from "node:worker_threads";
import { Executor } from "./executor.js";
import { findCompiler } from "./process/compiler.js";
import { CppBuilder } from "./process/cpp.js";
import { runInDeno } from "./process/deno-process.js";
import { nodeLauncher, toCommonJs } from "./process/javascript.js";
import type { PrepareLauncher, ProcessInput } from "./process/launcher.js";
import type { ProcessResult } from "./process/process-result.js";
import { runInputs } from "./process/run-inputs.js";
import type {
  ExecutorCommand,
  ExecutorInfo,
  InterpreterResult,
  InterpreterRunner,
} from "./protocol.js";
import { runDialogue } from "./run-dialogue.js";
import { runJob } from "./run-job.js";
import type { Build, Job, JobResult, SandboxLimits } from "./sandbox.js";

export interface WorkerSettings {
  readonly command: ExecutorCommand;
  readonly limits: SandboxLimits;
  readonly scratch: string;
}

const { command, limits, scratch } = workerData as WorkerSettings;
const NOT_STARTED = '{"event": "not started"}';
let executor: Executor | undefined;
let cppBuilder: CppBuilder | undefined;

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
  const { timeoutSeconds = limits.timeoutSeconds, memoryScale = 1 } = job;
  const jobLimits = {
    ...limits,
    timeoutSeconds: timeoutSeconds * command.slowdown,
    memoryBytes: Math.round(limits.memoryBytes * memoryScale),
    outputBytes: job.outputBytes ?? limits.outputBytes,
  };
  try {
    if (job.kind === "dialogue") return await runDialogue(job, execute, prepare, jobLimits);
    if (job.kind === "stdin" && job.build) return await runProcessJob(job, job.build, jobLimits);
    return await runJob(job, execute, jobLimits);
  } catch (error) {
    await close();
    throw error;
  }
}

const execute: InterpreterRunner = async (requests) => {
  const results = await getExecutor().run(requests);
  if (results.some(({ spent }) => spent)) await close();
  for (const { ending, events, stderr } of results) {
    if (ending === "killed") throw new Error("the interpreter was killed from outside");
    if ((events.length === 0 && ending !== "stopped") || events.includes(NOT_STARTED))
      throw new Error(`the harness did not start: ${stderr}`);
  }
  return results;
};

const prepare: PrepareLauncher = async (program, build) => {
  if (command.backend !== "native") throw new Error("this needs the native sandbox, on Linux");
  if (build.language === "cpp") {
    cppBuilder ??= new CppBuilder(await findCompiler(), execute, scratch);
    return cppBuilder.build(program, build);
  }
  const script = await toCommonJs(program, build.language);
  return typeof script === "string" ? nodeLauncher(script) : script;
};

async function runProcessJob(
  job: Extract<Job, { kind: "stdin" }>,
  build: Build,
  jobLimits: SandboxLimits,
): Promise<JobResult> {
  const usesDeno = command.backend === "wasm" && build.language !== "cpp";
  const prepared = await (usesDeno
    ? toCommonJs(job.program, build.language)
    : prepare(job.program, build));
  if (typeof prepared === "object" && "message" in prepared)
    return { kind: "program-unloadable", ...prepared };
  const runOnce = async (given: ProcessInput): Promise<ProcessResult> =>
    typeof prepared === "string"
      ? runInDeno(command, join(scratch, `deno-${threadId}`), prepared, given, jobLimits)
      : ((await execute([prepared.request(given, jobLimits)])) as [InterpreterResult])[0];
  return runInputs(job, runOnce, jobLimits);
}

export async function close(): Promise<void> {
  const closing = executor;
  executor = undefined;
  await closing?.close();
}
