/** Runs Python scripts, including those bundled with the tasks, in the sandbox. */

import { z } from "zod";
import { readBuiltFile } from "../sandbox/built-file.js";
import { type Job, runOrThrow, type Sandbox, type TestResult } from "../sandbox/sandbox.js";
import type { TaskItem } from "./task.js";

/** Returns the source of a bundled Python file, given its path relative to tasks/. */
export function bundledPython(path: string): string {
  return readBuiltFile(`tasks/${path}`);
}

/** Runs a bundled JSON-to-JSON script once per request. A run that fails yields undefined. */
export async function runJsonScript<T>(
  sandbox: Sandbox,
  path: string,
  requests: readonly unknown[],
  schema: z.ZodType<T>,
): Promise<(T | undefined)[]> {
  const inputs = requests.map((request) => JSON.stringify(request));
  const runs = await runScript(sandbox, bundledPython(path), inputs, {
    timeoutSeconds: 10,
    continueAfterTimeouts: true,
  });
  return runs.map(({ status, value = "" }) =>
    status === "passed" ? schema.parse(JSON.parse(value)) : undefined,
  );
}

export type ScriptRun = Omit<TestResult, "name"> & { readonly unloadable?: true };

/** Runs a program once per input. If the program does not compile, every run fails. */
export async function runScript(
  sandbox: Sandbox,
  program: string,
  inputs: readonly string[],
  limits: Omit<Job & { kind: "stdin" }, "kind" | "program" | "inputs">,
): Promise<(ScriptRun & { peakBytes?: number })[]> {
  const result = await runOrThrow(sandbox, { kind: "stdin", program, inputs, ...limits });
  if (result.kind === "ran")
    return result.tests.map((test) => ({ ...test, peakBytes: result.peakBytes }));
  return inputs.map(() => ({ status: "error", ms: 0, message: result.message, unloadable: true }));
}

export async function runScriptOnce(
  sandbox: Sandbox,
  program: string,
  input: string,
  limits: Parameters<typeof runScript>[3],
): Promise<ScriptRun & { peakBytes?: number }> {
  const [run] = await runScript(sandbox, program, [input], limits);
  if (run === undefined) throw new Error("The sandbox gave no result.");
  return run;
}

const sourceCheckSchema = z.array(
  z.object({ syntaxError: z.string().optional(), missing: z.array(z.string()) }),
);

/** A named piece of an item's Python. For a test suite, `entry` is the function under test. */
export interface SourcePart {
  readonly name: string;
  readonly source: string;
  readonly entry?: string;
}

/** Returns a reason to exclude an item if its Python has a syntax error or a missing import. */
export async function checkPythonSource(
  sandbox: Sandbox,
  parts: readonly SourcePart[],
): Promise<TaskItem["excluded"]> {
  const request = parts.map(({ source, entry }) => ({ source, entry }));
  const [checks = []] = await runJsonScript(
    sandbox,
    "python/check_source.py",
    [request],
    sourceCheckSchema,
  );
  const broken = checks.findIndex(({ syntaxError }) => syntaxError !== undefined);
  if (broken >= 0) {
    const explanation = `Its ${parts[broken]?.name ?? ""} cannot be compiled (${checks[broken]?.syntaxError ?? ""}).`;
    return { reason: "broken-item", explanation };
  }
  const missing = [...new Set(checks.flatMap((check) => check.missing))];
  return missing.length > 0 ? missingPackagesProblem(missing) : undefined;
}

export function missingPackagesProblem(
  names: readonly string[],
): NonNullable<TaskItem["excluded"]> {
  return {
    reason: "missing-package",
    explanation: `It imports ${names.join(", ")}, which the sandbox lacks. Give --python an interpreter that has it.`,
  };
}

/** Returns the package named in a `ModuleNotFoundError` message, if there is one. */
export function missingModuleName(message = ""): string | undefined {
  // pandas words the lack of a package that it needs in two ways of its own.
  return /^(?:ModuleNotFoundError: No module named '|ImportError: (?:Missing optional dependency '|(?=\w+ is required for )))(\w+)/.exec(
    message,
  )?.[1];
}
