/** A harness runs tests that are not a Python suite, as their publisher does. */

import { z } from "zod";
import type { Challenge } from "../../../challenges/challenge.js";
import { parseLastLine } from "../../../languages/calls/call-outcome.js";
import { joinPythonFiles } from "../../../languages/python/bundle.js";
import { WASM_SLOWDOWN } from "../../../sandbox/protocol.js";
import {
  DEFAULT_LIMITS,
  type JobResult,
  type Sandbox,
  type TestResult,
  testResultSchema,
  timeoutOf,
} from "../../../sandbox/sandbox.js";
import { runScript, type ScriptRun } from "../../scripts.js";

/**
 * A strategy may see the `visible` tests. The verdict needs the `hidden` ones too. `assertions` are
 * the visible tests with a result for each assertion, where the runner can split them.
 */
export type TestPart = "visible" | "hidden" | "assertions";

export interface HarnessRun<Spec> {
  readonly sandbox: Sandbox;
  readonly challenge: Challenge;
  readonly harness: Spec;
  readonly part: TestPart;
  readonly program: string;
  /** Only the verdict is wanted, so tests after the first failure may be left out. */
  readonly stopAtFirstFailure?: boolean;
}

export interface HarnessRunner<Spec> {
  hasHiddenTests(harness: Spec): boolean;
  canSplit?(challenge: Challenge, harness: Spec): boolean;
  /** Returns the visible tests as text, to show to a model or a person. */
  describe(challenge: Challenge, harness: Spec): string;
  run(run: HarnessRun<Spec>): Promise<JobResult>;
}

/** Returns a published time limit, scaled as `--timeout` is from its default. */
export function scaledSeconds(sandbox: Sandbox, seconds = DEFAULT_LIMITS.timeoutSeconds): number {
  return (seconds * timeoutOf(sandbox)) / DEFAULT_LIMITS.timeoutSeconds;
}

/** Returns the factor by which the sandbox lengthens each time limit. */
export function slowdownOf({ info }: Sandbox): number {
  return info.backend === "wasm" ? WASM_SLOWDOWN : 1;
}

export function ranTests(tests: TestResult[]): JobResult {
  return { kind: "ran", tests, reachedProgram: true, stdout: "", stderr: "" };
}

export function unloadableProgram({
  exception,
  message = "",
}: Pick<TestResult, "exception" | "message">): JobResult {
  return { kind: "program-unloadable", status: "error", exception, message };
}

/** Runs the named files of `python/` as one script, on each input. It prints its report last. */
export function runHarnessScript(
  sandbox: Sandbox,
  names: readonly string[],
  settings: object,
  inputs: readonly string[],
  limits: Parameters<typeof runScript>[3],
): Promise<ScriptRun[]> {
  const script = joinPythonFiles(
    ["common", ...names].map((name) => `tasks/coding/harnesses/python/${name}.py`),
  );
  const files = { "settings.json": JSON.stringify(settings) };
  return runScript(sandbox, `${script}\nmain()\n`, inputs, { ...limits, files });
}

const reportSchema = z.union([
  z.array(testResultSchema).min(1),
  z.object({ unloadable: testResultSchema }),
]);

/** Reads the tests that a script reported. A script that did not get to its report fails one test. */
export function readReport(run: ScriptRun | undefined, name: string): JobResult {
  const report =
    run?.status === "passed"
      ? reportSchema.safeParse(parseLastLine(run.value ?? "")).data
      : undefined;
  if (report)
    return Array.isArray(report) ? ranTests(report) : unloadableProgram(report.unloadable);
  const {
    status = "error",
    ms = 0,
    exception,
    message = "It ended before its tests did.",
  } = run ?? {};
  return ranTests([
    { name, status: status === "passed" ? "error" : status, ms, exception, message },
  ]);
}
