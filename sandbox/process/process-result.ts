/** Reads what a finished process did. */

import { closeSync, constants, fstatSync, openSync, readFileSync } from "node:fs";
import { constants as os } from "node:os";
import { join } from "node:path";
import type { AbnormalExit, InterpreterResult } from "../protocol.js";
import { describeAbnormalExit } from "../run-job.js";
import type { SandboxLimits, TestResult } from "../sandbox.js";

export const PRINTED_BYTES = 2 ** 24;
const MESSAGE_CHARACTERS = 1500;
const OUT_OF_MEMORY = /std::bad_alloc|out of memory|allocation failed|\bOOM\b/i;
const SIGNAL_HINTS: Readonly<Record<string, string>> = {
  SIGSEGV: ", as on an index out of range or a stack overflow",
  SIGFPE: ", as on a division by zero",
};

export type ProcessResult = Omit<InterpreterResult, "events">;

/** Returns a file that the process left, or undefined if it is missing, too long or only a link. */
export function readProcessFile({ folder = "" }: ProcessResult, name: string): string | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(join(folder, name), constants.O_RDONLY | constants.O_NOFOLLOW);
    return fstatSync(descriptor).size > PRINTED_BYTES
      ? undefined
      : readFileSync(descriptor, "utf8");
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Returns how a process ended as a test's result, which passes if its exit code is 0. */
export function describeProcess(
  result: ProcessResult,
  limits: SandboxLimits,
): Omit<TestResult, "name"> {
  const { ending, exitCode, signal, stderr, folder = "" } = result;
  if (ending !== "done") return describeAbnormalExit(ending as AbnormalExit, limits);
  const ms = 1000 * result.cpuSeconds;
  // The executor polls, so a process may end just past its limit.
  if (result.cpuSeconds > limits.timeoutSeconds) return describeAbnormalExit("timeout", limits);
  if (exitCode === 0) return { status: "passed", ms };
  if (OUT_OF_MEMORY.test(stderr)) return describeAbnormalExit("memory", limits);

  const name = Object.entries(os.signals).find(([, number]) => number === signal)?.[0];
  const text = stderr.replaceAll(folder + "/", "");
  const thrown = /^(?:error: Uncaught (?:\(in promise\) )?)?((\w*Error)\b.*)/m.exec(text);
  const line = /^\s+at .*\bprogram\.cjs:(\d+)/m.exec(text)?.[1];
  const cause = name
    ? `It was ended by ${name}${SIGNAL_HINTS[name] ?? ""}.`
    : exitCode === undefined
      ? "It was ended by a signal."
      : `It exited with ${exitCode}.`;
  const lines = thrown ? [thrown[1], line && `  program, line ${line}`] : [text.trim(), cause];
  return {
    status: /Assertion.*failed|AssertionError/.test(text) ? "failed" : "error",
    ms,
    exitCode,
    exception: thrown?.[2] ?? name,
    message: lines.filter(Boolean).join("\n").slice(-MESSAGE_CHARACTERS),
  };
}
