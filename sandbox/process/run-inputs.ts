/** Runs a `stdin` job whose program is a process. */

import { MAX_TIMEOUTS, PROCESS_OUTPUT_FILE } from "../protocol.js";
import { countTimeouts, joinOutput, NOT_RUN } from "../run-job.js";
import type { Job, JobResult, SandboxLimits, TestResult } from "../sandbox.js";
import type { ProcessInput } from "./launcher.js";
import {
  describeProcess,
  PRINTED_BYTES,
  type ProcessResult,
  readProcessFile,
} from "./process-result.js";

const STDERR_CHARACTERS = 500;

export async function runInputs(
  job: Extract<Job, { kind: "stdin" }>,
  run: (given: ProcessInput) => Promise<ProcessResult>,
  limits: SandboxLimits,
): Promise<JobResult> {
  const tests: TestResult[] = [];
  let [peakBytes, stderr] = [0, ""];
  for (const [index, input] of job.inputs.entries()) {
    const name = `input ${index + 1}`;
    if (!job.continueAfterTimeouts && countTimeouts(tests) >= MAX_TIMEOUTS) {
      tests.push({ name, ...NOT_RUN });
      continue;
    }
    const result = await run({ input, args: job.args, files: job.files });
    peakBytes = Math.max(peakBytes, result.peakBytes);
    stderr = joinOutput(stderr, result.stderr, limits);
    const test = { name, ...withOutput(describeProcess(result, limits), result) };
    const written = result.stderr
      .replaceAll(`${result.folder ?? ""}/`, "")
      .slice(0, STDERR_CHARACTERS);
    tests.push(written === "" ? test : { ...test, stderr: written });
    if (job.stopAtFirstFailure && test.status !== "passed") break;
  }
  return { kind: "ran", tests, reachedProgram: true, peakBytes, stdout: "", stderr };
}

function withOutput(
  test: Omit<TestResult, "name">,
  result: ProcessResult,
): Omit<TestResult, "name"> {
  if (test.status !== "passed") return test;
  const value = readProcessFile(result, PROCESS_OUTPUT_FILE);
  if (value !== undefined) return { ...test, value };
  const message = `OutputTooLong: it printed more than ${PRINTED_BYTES / 2 ** 20} MiB`;
  return { ...test, status: "error", exception: "OutputTooLong", message };
}
