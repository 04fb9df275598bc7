/** Runs model-written Python statements in the sandbox, each as a separate test. */

import { runPythonTests } from "../../languages/calls/run-python-tests.js";
import type { ProgramTarget } from "../../languages/language.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { Job, JobResult, Sandbox } from "../../sandbox/sandbox.js";

/** The program, and Python that runs before the statements. Without a `target`, all is Python. */
export interface JobSetup extends Pick<Job, "program" | "prelude" | "timeoutSeconds"> {
  readonly target?: ProgramTarget;
}

/** Evaluates Python expressions, which may call the program. Each value is its repr. */
export function runExpressions(
  sandbox: Sandbox,
  { target = { entryPoint: "" }, ...setup }: JobSetup & Pick<Job, "continueAfterTimeouts">,
  calls: readonly string[],
): Promise<JobResult> {
  return runPythonTests(sandbox, target, { ...setup, kind: "calls", calls });
}

/** Runs each statement as a test. A failure or a timeout does not stop the later statements. */
export function runStatements(
  sandbox: Sandbox,
  setup: JobSetup,
  statements: readonly string[],
): Promise<JobResult> {
  // The results are journalled by name, so the names are kept short.
  const prelude = [setup.prelude ?? [], `__statements__ = ${pythonLiteral(statements)}`]
    .flat()
    .join("\n");
  const calls = statements.map((_, i) => `exec(__statements__[${i}])`);
  return runExpressions(sandbox, { ...setup, prelude, continueAfterTimeouts: true }, calls);
}

export async function checkStatements(
  sandbox: Sandbox,
  setup: JobSetup,
  statements: readonly string[],
): Promise<boolean[]> {
  const result =
    statements.length > 0 ? await runStatements(sandbox, setup, statements) : undefined;
  return statements.map((_, i) => result?.kind === "ran" && result.tests[i]?.status === "passed");
}

/** Returns the distinct sources that compile as Python. None of them is executed. */
export async function filterCompilable(
  sandbox: Sandbox,
  sources: readonly string[],
): Promise<Set<string>> {
  const distinct = [...new Set(sources)];
  const checks = distinct.map((source) => `compile(${pythonLiteral(source)}, "", "exec")`);
  const compiles = await checkStatements(sandbox, { program: "" }, checks);
  return new Set(distinct.filter((_, i) => compiles[i]));
}
