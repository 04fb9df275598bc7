/**
 * Runs tests that are written in Python on any program.
 *
 * Where Python cannot import the program, the tests run in rounds against a proxy. Each round lists
 * the calls that it needs, those calls are made in the program's own process, and the next round
 * is given their outcomes. So the program never shares a process with the tests.
 */

import {
  DEFAULT_LIMITS,
  type Job,
  type JobResult,
  runOrThrow,
  type Sandbox,
  type TestStatus,
  timeoutOf,
} from "../../sandbox/sandbox.js";
import { zip } from "../../support/collections.js";
import type { ProgramTarget } from "../language.js";
import { languageOf } from "../languages.js";
import { joinPythonFiles } from "../python/bundle.js";
import { pythonLiteral } from "../python/literal.js";
import { parseSignature } from "../python/signature.js";
import { type CallOutcome, isAborted, parseLastLine } from "./call-outcome.js";
import { callProgram, isExternal } from "./call-program.js";

const MAX_ROUNDS = 100;
const LISTING_BYTES = 2 ** 25;
const PROXY_FILES = ["languages/calls/json_values.py", "languages/calls/proxy.py"];
const CALL_MARK = "\x1e";
const STATUS_OF_EXCEPTION: Readonly<Record<string, TestStatus>> = {
  ProgramTimeout: "timeout",
  ProgramOutOfMemory: "memory",
  ProgramCrash: "error",
};

export type PythonTestJob = Job & { readonly kind: "suite" | "calls" };

/** `job.prelude` is Python for the tests. The target's own prelude is added to it. */
export function runPythonTests(
  sandbox: Sandbox,
  target: ProgramTarget & { readonly signature?: string },
  job: PythonTestJob,
): Promise<JobResult> {
  if (isExternal(target)) return runWithProxy(sandbox, target, job);
  const { className } = target;
  // A suite that names the class makes its own instances, as a published one does.
  if (job.kind === "suite" && className !== undefined && job.suite.includes(`${className}(`))
    return runOrThrow(sandbox, { ...job, prelude: target.prelude, entryPoint: className });
  const own = preludeWithEntryPoint(target);
  return runOrThrow(sandbox, {
    ...job,
    prelude: job.prelude === undefined ? own : `${own ?? ""}\n${job.prelude}`,
  });
}

/** Returns the prelude. For a method it also defines a function of that name, which calls it. */
export function preludeWithEntryPoint({
  prelude,
  className,
  entryPoint,
}: ProgramTarget): string | undefined {
  if (className === undefined) return prelude;
  return `${prelude ?? ""}\n${entryPoint} = lambda *args, **named: ${className}().${entryPoint}(*args, **named)\n`;
}

async function runWithProxy(
  sandbox: Sandbox,
  target: ProgramTarget & { readonly signature?: string },
  job: PythonTestJob,
): Promise<JobResult> {
  const parameters =
    parseSignature(target.signature ?? "")?.parameters.map(({ name }) => name) ?? [];
  const { integerBits = 0 } = languageOf(target).caller ?? {};
  const outcomes = new Map<string, CallOutcome>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const settings = [
      Object.fromEntries(outcomes),
      parameters,
      target.stdio ? 2 ** 16 : integerBits,
      target.stdio,
    ];
    const result = await runOrThrow(sandbox, {
      ...job,
      program: "",
      prelude: `${joinPythonFiles(PROXY_FILES)}\n${target.entryPoint} = make_proxy(${pythonLiteral(JSON.stringify(settings))})\n${job.prelude ?? ""}`,
      timeoutSeconds: Math.max(timeoutOf(sandbox), DEFAULT_LIMITS.timeoutSeconds),
      outputBytes: LISTING_BYTES,
    });
    const calls = result.kind === "ran" ? listedCalls(result.stdout) : [];
    if (calls.length === 0 && round > 0) return withProgramStatuses(result);

    const made = await makeCalls(sandbox, target, job, calls);
    const unloadable = made.find((outcome) => outcome.kind === "unloadable");
    if (unloadable && "types" in unloadable)
      return {
        kind: "program-unloadable",
        status: "error",
        exception: unloadable.types[0],
        message: unloadable.message,
      };
    for (const [call, outcome] of zip(calls, made)) outcomes.set(call, outcome);
  }
  throw new Error(`The tests still make new calls after ${MAX_ROUNDS} rounds.`);
}

function listedCalls(stdout: string): string[] {
  const lines = new Set(stdout.split("\n").filter((line) => line.startsWith(CALL_MARK)));
  return [...lines]
    .map((line) => parseLastLine(line.slice(1)))
    .filter((call) => typeof call === "string");
}

/** Makes all calls in one process. If that fails, each gets its own, and its own time limit. */
async function makeCalls(
  sandbox: Sandbox,
  target: ProgramTarget,
  { program, timeoutSeconds, continueAfterTimeouts }: Job,
  calls: readonly string[],
): Promise<readonly CallOutcome[]> {
  const run = async (steps: readonly (readonly string[])[]): Promise<CallOutcome[]> =>
    (
      await callProgram(sandbox, target, program, steps, { timeoutSeconds, continueAfterTimeouts })
    ).flatMap(({ outcomes }) => outcomes);
  if (!target.stdio) {
    const together = await run([calls]);
    if (!together.some(isAborted)) return together;
    const [failure] = await run([[]]);
    if (failure && "message" in failure)
      return [
        {
          kind: "unloadable",
          types: [/^\w*Error/.exec(failure.message)?.[0] ?? "Error"],
          message: failure.message,
        },
      ];
  }
  return run(calls.map((call) => [call]));
}

function withProgramStatuses(result: JobResult): JobResult {
  if (result.kind !== "ran") return result;
  const tests = result.tests.map((test) => {
    const status = STATUS_OF_EXCEPTION[test.exception ?? ""];
    return status
      ? { ...test, status, exception: undefined, message: test.message?.replace(/^\w+: /, "") }
      : test;
  });
  return { ...result, tests, stdout: "", stderr: "" };
}
